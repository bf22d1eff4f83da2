package org.bernfem.dg.internal.water;

import java.util.Optional;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Pair;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.toolkit.internal.water.Hydrostatics;

/**
 * The low-order terms of two nodes on different bottoms, by Chen and Noelle, "A new hydrostatic
 * reconstruction scheme based on subcell reconstructions" (2017). Only the water above the higher
 * ground is exchanged. So bar states keep a depth that is not negative, and at rest they are the
 * nodes' own states, also beside dry ground.
 */
final class HydrostaticReconstruction {
  private HydrostaticReconstruction() {}

  /** The terms for a skew-symmetric gradient. The viscosity must hold the fastest wave. */
  static PairTerms terms(Hydrostatics water, Pair plain, Vec span) {
    State left = plain.left().state();
    State right = plain.right().state();
    Vec gradient = plain.left().gradient();
    Expr viscosity = plain.viscosity();
    Expr held = heldRise(water, left, right, span);
    State lowered =
        right.with(
            right
                .values()
                .with(right.values().size() - 1, Hydrostatics.bottom(right.values()).minus(held)));
    Expr sill =
        Hydrostatics.bottom(left.values())
            .max(Hydrostatics.bottom(lowered.values()))
            .min(Hydrostatics.level(left.values()).min(Hydrostatics.level(lowered.values())));
    Water first = Water.above(sill, water, left, gradient);
    Water second = Water.above(sill, water, lowered, gradient);
    Vec push = water.surface().gravity(gradient).times(held);
    Vec antidiffusion = first.exchanged().minus(second.exchanged()).times(viscosity);
    Vec leftDifference =
        second
            .flux()
            .minus(first.flux())
            .plus(first.correction())
            .plus(push.times(left.get(Hydrostatics.DEPTH)));
    Vec rightDifference =
        second
            .flux()
            .minus(first.flux())
            .minus(second.correction())
            .plus(push.times(right.get(Hydrostatics.DEPTH)));
    Expr scale = viscosity.times(2);
    Pair pair =
        new Pair(
            PairTerms.side(
                left,
                gradient,
                left.values().times(scale).minus(antidiffusion).minus(leftDifference)),
            PairTerms.side(
                right,
                gradient.negated(),
                right.values().times(scale).plus(antidiffusion).minus(rightDifference)),
            viscosity);
    return new PairTerms(
        pair, leftDifference, rightDifference, first.flux(), second.flux(), antidiffusion);
  }

  /** A state's water above the higher of its own bottom and another's, at its own velocity. */
  static State above(State own, State other) {
    Expr depth = own.get(Hydrostatics.DEPTH);
    Expr rise = Hydrostatics.bottom(other.values()).minus(Hydrostatics.bottom(own.values())).max(0);
    Expr above = depth.minus(rise).max(0);
    Expr share = Expr.choose(above.lessThan(depth), above.over(depth), Expr.ONE);
    return own.with(
        own.values()
            .times(share)
            .with(Hydrostatics.DEPTH, above)
            .with(own.values().size() - 1, Hydrostatics.bottom(own.values()).plus(rise)));
  }

  /**
   * The part of the bottom's rise against which friction holds the flow at both nodes: all of it,
   * once friction takes half. It acts as a plain force. As a step it would spill a thin sheet at
   * the speed of its waves, far beyond its discharge.
   */
  private static Expr heldRise(Hydrostatics water, State left, State right, Vec span) {
    Optional<Vec> atLeft = water.surface().frictionSlope(left);
    if (atLeft.isEmpty()) {
      return Expr.ZERO;
    }
    Expr rise = Hydrostatics.bottom(right.values()).minus(Hydrostatics.bottom(left.values()));

    Expr first = atLeft.get().dot(span).times(-2);
    Expr second = water.surface().frictionSlope(right).orElseThrow().dot(span).times(-2);
    return rise.min(first).min(second).max(0).plus(rise.max(first).max(second).min(0));
  }

  /**
   * One node's part in a pair.
   *
   * @param exchanged the water above the sill
   * @param flux that water's flux
   * @param correction twice what lies between that flux and the node's own, but for the weight that
   *     the bottom bears
   */
  private record Water(Vec exchanged, Vec flux, Vec correction) {
    static Water above(Expr sill, Hydrostatics water, State state, Vec gradient) {
      Vec values = state.values();
      Expr depth = values.get(Hydrostatics.DEPTH);
      Expr rise = sill.minus(Hydrostatics.bottom(values));
      Expr above = depth.minus(rise.max(0)).max(0);
      Expr share = Expr.choose(above.lessThan(depth), above.over(depth), Expr.ONE);
      Vec exchanged =
          Hydrostatics.withoutBottom(values.times(share).with(Hydrostatics.DEPTH, above));
      Vec transport = water.surface().transport(state, gradient);
      Vec flux = transport.times(share).plus(water.pressure(exchanged, gradient));
      // Below a higher neighbour the bottom bears the difference; above a lower one, water falls.
      // A film falls only so far, or it would soon outrun every wave.
      Vec fall =
          water
              .surface()
              .gravity(gradient)
              .times(depth.times(rise.clip(depth.times(-1 / Hydrostatics.FILM), Expr.ZERO)));
      return new Water(exchanged, flux, transport.times(share.minus(1)).plus(fall).times(2));
    }
  }
}
