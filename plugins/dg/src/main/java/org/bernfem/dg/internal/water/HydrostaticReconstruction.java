package org.bernfem.dg.internal.water;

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
  static PairTerms terms(Hydrostatics water, Pair plain) {
    State left = plain.left().state();
    State right = plain.right().state();
    Vec gradient = plain.left().gradient();
    Expr viscosity = plain.viscosity();
    Expr sill =
        Hydrostatics.bottom(left.values())
            .max(Hydrostatics.bottom(right.values()))
            .min(Hydrostatics.level(left.values()).min(Hydrostatics.level(right.values())));
    Water first = Water.above(sill, water, left, gradient);
    Water second = Water.above(sill, water, right, gradient);
    Vec antidiffusion = first.exchanged().minus(second.exchanged()).times(viscosity);
    Vec leftDifference = second.flux().minus(first.flux()).plus(first.correction());
    Vec rightDifference = second.flux().minus(first.flux()).minus(second.correction());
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
