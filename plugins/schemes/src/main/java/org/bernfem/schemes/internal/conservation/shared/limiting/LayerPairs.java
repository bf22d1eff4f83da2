package org.bernfem.schemes.internal.conservation.shared.limiting;

import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Pair;
import org.bernfem.toolkit.internal.layer.Layer;

/**
 * The low-order terms of two nodes on different bottoms, by Chen and Noelle, "A new hydrostatic
 * reconstruction scheme based on subcell reconstructions" (2017). Only the water above the higher
 * ground is exchanged. So bar states keep a depth that is not negative, and at rest they are the
 * nodes' own states, also beside dry ground.
 */
public final class LayerPairs {
  private LayerPairs() {}

  /** The terms for a skew-symmetric gradient. The viscosity must hold the fastest wave. */
  public static PairTerms terms(
      Layer layer, State left, State right, Vec gradient, Expr viscosity) {
    Expr sill =
        Layer.bottom(left.values())
            .max(Layer.bottom(right.values()))
            .min(Layer.level(left.values()).min(Layer.level(right.values())));
    Water first = Water.above(sill, layer, left, gradient);
    Water second = Water.above(sill, layer, right, gradient);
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
    static Water above(Expr sill, Layer layer, State state, Vec gradient) {
      Vec values = state.values();
      Expr depth = values.get(Layer.DEPTH);
      Expr rise = sill.minus(Layer.bottom(values));
      Expr above = depth.minus(rise.max(0)).max(0);
      Expr share = Expr.choose(above.lessThan(depth), above.over(depth), Expr.ONE);
      Vec exchanged = Layer.withoutBottom(values.times(share).with(Layer.DEPTH, above));
      Vec transport = layer.surface().transport(state, gradient);
      Vec flux = transport.times(share).plus(layer.pressure(exchanged, gradient));
      // Below a higher neighbour the bottom bears the difference; above a lower one, water falls.
      // A film falls only so far, or it would soon outrun every wave.
      Vec fall =
          layer
              .surface()
              .gravity(gradient)
              .times(depth.times(rise.clip(depth.times(-1 / Layer.FILM), Expr.ZERO)));
      return new Water(exchanged, flux, transport.times(share.minus(1)).plus(fall).times(2));
    }
  }
}
