package org.bernfem.equations.internal.gas;

import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Cite;

/** A two-point flux that conserves entropy, and keeps kinetic energy and pressure equilibria. */
@Cite(
    "Ranocha, \"Generalised summation-by-parts operators and entropy stability of numerical methods for hyperbolic balance laws\"")
public final class Ranocha implements NumericalFlux {
  /** Below this square of (a - b) / (a + b), four terms of a series reach round-off. */
  private static final double CLOSE = 1e-4;

  private final Euler euler;

  Ranocha(Euler euler) {
    this.euler = euler;
  }

  @Override
  public Vec flux(State left, State right, Vec normal) {
    Gas first = euler.gas(left);
    Gas second = euler.gas(right);
    Vec velocity = first.velocity().plus(second.velocity()).times(0.5);
    Expr mass = velocity.dot(normal).over(inverseLogMean(first.density(), second.density()));
    Expr internalEnergy =
        inverseLogMean(
                first.density().over(first.pressure()), second.density().over(second.pressure()))
            .over(first.gamma() - 1);
    Expr work =
        first
            .pressure()
            .times(second.velocity().dot(normal))
            .plus(second.pressure().times(first.velocity().dot(normal)));
    return Gas.column(
        mass,
        velocity
            .times(mass)
            .plus(normal.times(first.pressure().plus(second.pressure()).times(0.5))),
        mass.times(first.velocity().dot(second.velocity()).times(0.5).plus(internalEnergy))
            .plus(work.times(0.5)));
  }

  /** (ln a - ln b) / (a - b). With f = (a - b) / (a + b), it is 2 artanh(f) / (f (a + b)). */
  private static Expr inverseLogMean(Expr a, Expr b) {
    Expr square = a.minus(b).over(a.plus(b)).squared();
    Expr isClose = square.lessThan(Expr.of(CLOSE));
    Expr series =
        square.times(2.0 / 7).plus(2.0 / 5).times(square).plus(2.0 / 3).times(square).plus(2);
    return Expr.choose(isClose, series, a.log().minus(b.log()))
        .over(Expr.choose(isClose, a.plus(b), a.minus(b)));
  }
}
