package org.bernfem.limiters;

import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;

/**
 * Adds the viscosity of Berthon et al. for the entropy that a forward Euler step produces, as (6.5)
 * of Kuzmin, Hajduk and Rupp has it. It is of first order, and follows the limiter {@code entropy}.
 */
final class EntropyViscosity implements PairLimiter {
  private final HasEntropyFlux law;

  EntropyViscosity(HasEntropyFlux law) {
    this.law = law;
  }

  @Override
  public Vec limit(Pair pair, Vec flux) {
    State left = pair.left().state();
    State right = pair.right().state();
    Expr both = law.entropy(left).plus(law.entropy(right));
    Expr convexity =
        both.minus(law.entropy(left.with(left.values().plus(right.values()).times(0.5))).times(2));
    Expr entropyFluxes = outflow(pair).plus(outflow(pair.reversed())).times(0.5);
    Expr production =
        reached(pair, flux)
            .plus(reached(pair.reversed(), flux.negated()))
            .minus(both)
            .times(pair.viscosity())
            .plus(entropyFluxes);
    Expr isNeeded = production.greaterThan(Expr.ZERO).and(convexity.greaterThan(Expr.ZERO));
    Expr added =
        Expr.choose(isNeeded, production.over(convexity.times(2)).min(pair.viscosity()), Expr.ZERO);
    return flux.plus(right.values().minus(left.values()).times(added));
  }

  /** The entropy of the left node's limited bar state. */
  private Expr reached(Pair pair, Vec flux) {
    Pair.Side own = pair.left();
    return law.entropy(
        own.state().with(own.scaledBarState().plus(flux).over(pair.viscosity().times(2))));
  }

  private Expr outflow(Pair pair) {
    Vec direction = pair.left().gradient();
    return law.entropyFlux(pair.right().state(), direction)
        .minus(law.entropyFlux(pair.left().state(), direction));
  }
}
