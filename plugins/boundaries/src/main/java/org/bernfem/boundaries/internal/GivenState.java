package org.bernfem.boundaries.internal;

import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;

/** A given state outside, of which the numerical flux lets in only the waves that enter. */
public final class GivenState implements BoundaryCondition {
  public record Settings(
      @Setting(help = "A complete set of the equation's variables, as in [initial].")
          GivenValues values) {}

  private final Vec formulas;

  public GivenState(Settings settings, ConservationLaw law) {
    formulas = settings.values().toVariables(law);
  }

  @Override
  public Vec outerValues(State inner, Vec normal) {
    return inner.place().evaluate(formulas);
  }
}
