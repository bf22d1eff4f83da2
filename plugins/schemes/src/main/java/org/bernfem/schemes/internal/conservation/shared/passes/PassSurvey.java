package org.bernfem.schemes.internal.conservation.shared.passes;

import java.util.Optional;
import org.bernfem.api.scheme.Survey;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.conservation.shared.law.FaultyCoefficient;

/** What the latest survey pass found, which later stages leave alone. */
public final class PassSurvey implements Survey {
  private final FieldSurvey fields;
  private double stepBound;
  private double spectralRadius;
  private Optional<Fault> fault = Optional.empty();

  public PassSurvey(FieldSurvey fields) {
    this.fields = fields;
  }

  /**
   * Takes the step's bounds once the fields are collected, and looks for any fault. It is
   * collective.
   */
  public void conclude(
      DiscreteSpace space, double time, double[] state, double bound, double radius) {
    stepBound = bound;
    spectralRadius = radius;
    boolean isSound = fields.isPhysical() && bound > 0 && Double.isFinite(radius);
    fault =
        isSound
            ? Optional.empty()
            : Optional.of(
                FaultyCoefficient.find(
                    space.services(),
                    space.positive(),
                    time,
                    space.layout().field(state, space.width())));
  }

  @Override
  public double stepBound() {
    return stepBound;
  }

  @Override
  public double spectralRadius() {
    return spectralRadius;
  }

  @Override
  public double min(int field) {
    return fields.min(field);
  }

  @Override
  public double max(int field) {
    return fields.max(field);
  }

  @Override
  public double integral(int variable) {
    return fields.integral(variable);
  }

  @Override
  public Optional<Fault> fault() {
    return fault;
  }
}
