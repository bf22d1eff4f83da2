package org.bernfem.api.equation;

import java.util.List;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** A gas's variables from data that may hold its velocity and pressure instead. */
final class GasData {
  private static final int NEWTON_STEPS = 12;
  private static final double TOLERANCE = 1e-10;

  private GasData() {}

  static Vec variables(GasLaw law, GivenValues given) {
    List<String> names = law.variables();
    List<String> velocity = law.dimension().components("velocity");
    int energy = law.hasEnergy() && given.has("pressure") ? velocity.size() + 1 : -1;
    Vec values =
        Vec.of(
            names.size(),
            k -> {
              if (k > 0 && k <= velocity.size() && !given.has(names.get(k))) {
                return given.get(velocity.get(k - 1)).times(given.get(names.get(0)));
              }
              return k == energy ? Expr.ZERO : given.get(names.get(k));
            });
    return energy < 0 ? values : values.with(energy, energy(law, values, given.get("pressure")));
  }

  /** By Newton's method. One step is exact for a law of Mie and Grüneisen's form. */
  private static Expr energy(GasLaw law, Vec values, Expr wanted) {
    int dimension = law.dimension().count();
    String name = law.variables().get(dimension + 1);
    State any = State.symbolic(law, dimension);
    Expr pressure = law.pressure(any);
    Vec both = Vec.of(pressure, pressure.derivative(name));
    boolean isLinear = !both.get(1).symbols().contains(name);
    Expr energy =
        values.slice(1, dimension + 1).dot(law.velocity(any.with(values))).times(0.5).plus(wanted);
    Expr change = Expr.ZERO;
    for (int step = 0; step < (isLinear ? 1 : NEWTON_STEPS); step++) {
      Vec at = any.with(values.with(dimension + 1, energy)).evaluate(law.variables(), both);
      change = wanted.minus(at.get(0)).over(at.get(1));
      energy = energy.plus(change);
    }
    // Data that are not finite are refused with their place.
    return isLinear
        ? energy
        : Expr.choose(
            change.abs().atMost(energy.abs().times(TOLERANCE)), energy, Expr.of(Double.NaN));
  }
}
