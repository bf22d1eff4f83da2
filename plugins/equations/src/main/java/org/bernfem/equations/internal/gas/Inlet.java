package org.bernfem.equations.internal.gas;

import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;

/**
 * An inlet that keeps a given flow's total pressure, total enthalpy and direction. The speed
 * follows from the Riemann invariant that leaves. A flow that enters faster than sound is imposed
 * whole.
 */
public final class Inlet implements BoundaryCondition {
  record Settings(
      @Setting(
              help =
                  "A flow with these totals, as in [initial]. A gas at rest enters along the normal.")
          GivenValues values) {}

  private final Euler euler;
  private final Vec formulas;

  Inlet(Settings settings, Euler euler) {
    this.euler = euler;
    formulas = settings.values().toVariables(euler);
  }

  @Override
  public Vec outerValues(State inner, Vec normal) {
    Vec values = inner.place().evaluate(formulas);
    Gas given = euler.gas(inner.with(values));
    Expr givenSpeed = given.velocity().norm();
    Vec direction =
        Vec.choose(
            givenSpeed.greaterThan(Expr.ZERO), given.velocity().over(givenSpeed), normal.negated());

    // With k = (γ - 1) / 2, the speed q solves c = k (R - q cos θ) and c² / k + q² = 2 H.
    double k = (given.gamma() - 1) / 2;
    Expr invariant = euler.gas(inner).invariant(normal);
    Expr cosine = direction.dot(normal);
    Expr twiceEnthalpy = given.enthalpy().times(given.specificVolume()).times(2);
    Expr quadratic = cosine.squared().times(k).plus(1);
    Expr half = invariant.times(cosine).times(k);
    Expr discriminant =
        half.squared().minus(quadratic.times(invariant.squared().times(k).minus(twiceEnthalpy)));
    // Against a higher pressure inside, the gas outside is at rest.
    Expr speed = half.plus(discriminant.max(Double.MIN_NORMAL).sqrt()).over(quadratic).max(0);
    Expr sound = twiceEnthalpy.minus(speed.squared()).times(k).sqrt();
    Expr isSupersonic = given.velocityAlong(normal).plus(given.soundSpeed()).lessThan(Expr.ZERO);
    return Vec.choose(isSupersonic, values, given.isentropic(sound, direction.times(speed)));
  }
}
