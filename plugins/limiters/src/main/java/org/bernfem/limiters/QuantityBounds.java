package org.bernfem.limiters;

import java.util.List;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.HasLocalBounds;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/**
 * Local bounds on the quantities that an equation declares. One that is a variable has its own flux
 * clipped, if no other kind comes before it. Any other scales the whole flux, by a few secant
 * steps; these are exact for a linear quantity, and leave nothing of a flux that they cannot fit.
 */
record QuantityBounds(Equation equation, List<Quantity> quantities)
    implements PairLimiter, HasLocalBounds {
  private static final int SECANT_STEPS = 3;

  /** A later step aims this much further inside, so that it arrives. */
  private static final double MARGIN = 0.98;

  private static final double ROUND_OFF = 1e-13;

  @Override
  public int boundCount(int variables) {
    return quantities.size();
  }

  @Override
  public Bounds boundsFrom(Pair pair) {
    Vec own = PositiveQuantities.at(equation, quantities, pair.left().state());
    return Bounds.at(own)
        .including(PositiveQuantities.at(equation, quantities, pair.right().state()))
        .including(
            Vec.choose(
                pair.viscosity().greaterThan(Expr.ZERO),
                reached(pair, Vec.zero(equation.variables().size())),
                own));
  }

  private Vec reached(Pair pair, Vec flux) {
    return PositiveQuantities.at(
        equation,
        quantities,
        pair.left()
            .state()
            .with(pair.left().scaledBarState().plus(flux).over(pair.viscosity().times(2))));
  }

  @Override
  public Vec limit(Pair pair, Vec flux) {
    Vec limited = flux;
    int clipped = 0;
    for (;
        clipped < quantities.size()
            && equation.variables().contains(quantities.get(clipped).value().name());
        clipped++) {
      int variable = equation.variables().indexOf(quantities.get(clipped).value().name());
      Bounds room =
          new Pair(
                  alone(pair.left(), clipped, variable),
                  alone(pair.right(), clipped, variable),
                  pair.viscosity())
              .room();
      limited = limited.with(variable, room.clip(Vec.of(limited.get(variable))).get(0));
    }
    for (int step = 0; step <= SECANT_STEPS && clipped < quantities.size(); step++) {
      Expr share = share(pair, limited).min(share(pair.reversed(), limited.negated()));
      limited =
          limited.times(
              Expr.choose(
                  share.lessThan(Expr.ONE),
                  share.times(step == 0 ? 1 : step < SECANT_STEPS ? MARGIN : 0),
                  Expr.ONE));
    }
    return limited;
  }

  private static Pair.Side alone(Pair.Side side, int quantity, int variable) {
    return new Pair.Side(
        side.state(),
        side.gradient(),
        Vec.of(side.scaledBarState().get(variable)),
        new Bounds(
            Vec.of(side.bounds().lower().get(quantity)),
            Vec.of(side.bounds().upper().get(quantity))));
  }

  /** The share of a flux at which the secant of the left node's quantities meets their bounds. */
  private Expr share(Pair pair, Vec flux) {
    Vec start = reached(pair, Vec.zero(flux.size()));
    Vec end = reached(pair, flux);
    Vec allowed = pair.left().bounds().clip(end);
    Expr least = Expr.ONE;
    for (int k = 0; k < start.size(); k++) {
      Expr fits =
          end.get(k)
              .minus(allowed.get(k))
              .abs()
              .atMost(start.get(k).abs().plus(end.get(k).abs()).times(ROUND_OFF));
      Expr secant = allowed.get(k).minus(start.get(k)).over(end.get(k).minus(start.get(k)));
      least =
          least.min(
              Expr.choose(
                  fits, Expr.ONE, Expr.choose(secant.greaterThan(Expr.ZERO), secant, Expr.ZERO)));
    }
    return least;
  }
}
