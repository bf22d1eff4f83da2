package org.bernfem.api.scheme;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.bernfem.api.Unpromised;
import org.bernfem.api.formula.Vec;

/**
 * An operator that leaves all to another, but for the methods that a subclass overrides. Its states
 * are arrays on the processor.
 */
public class ForwardingOperator implements Operator {
  private final Operator inner;

  public ForwardingOperator(Operator inner) {
    this.inner = inner;
  }

  @Override
  public long unknowns() {
    return inner.unknowns();
  }

  @Override
  public double[] newState() {
    return inner.newState();
  }

  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    return inner.project(formulas, time, projection);
  }

  @Override
  public double[] restore(IntFunction<double[][]> coefficients) {
    return inner.restore(coefficients);
  }

  @Override
  @Unpromised
  public void requireSameData(double[] state) {
    inner.requireSameData(state);
  }

  @Override
  public boolean isLimited() {
    return inner.isLimited();
  }

  @Override
  public double stage(
      double time,
      double[] from,
      double fromWeight,
      double rateWeight,
      double[] other,
      double otherWeight,
      double[] into) {
    return inner.stage(time, from, fromWeight, rateWeight, other, otherWeight, into);
  }

  @Override
  public void completeStep(double time, double stepSize, double[] start, double[] result) {
    inner.completeStep(time, stepSize, start, result);
  }

  @Override
  public List<BoundaryTotals> boundaryTotals(double time, double[] state) {
    return inner.boundaryTotals(time, state);
  }

  @Override
  @Unpromised
  public Optional<DiffusiveFluxes> diffusiveFluxes(double time, double[] state) {
    return inner.diffusiveFluxes(time, state);
  }

  @Override
  public Optional<double[]> limiting(double time, double[] state, double stepSize) {
    return inner.limiting(time, state, stepSize);
  }

  @Override
  public OptionalDouble limitedShare() {
    return inner.limitedShare();
  }

  @Override
  public Survey survey(double time, double[] state) {
    return inner.survey(time, state);
  }

  @Override
  public double[] magnitudes(double time, double[] state, int variables) {
    return inner.magnitudes(time, state, variables);
  }

  @Override
  public Field field(double[] state) {
    return inner.field(state);
  }

  @Override
  public Field plottedField(double[] state) {
    return inner.plottedField(state);
  }

  @Override
  public Field storedField(double[] state) {
    return inner.storedField(state);
  }
}
