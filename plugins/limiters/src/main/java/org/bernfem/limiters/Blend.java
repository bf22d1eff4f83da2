package org.bernfem.limiters;

import org.bernfem.api.equation.Equation;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.HasLocalBounds;
import org.bernfem.api.limiter.IndicatedLimiter;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;

/**
 * Blends each cell's rate with the low-order one, by the strength of an indicator. Both rates have
 * the same fluxes across the faces, as in Hennemann, Rueda-Ramírez, Hindenlang and Gassner, "A
 * provably entropy stable subcell shock capturing approach for high order split form DG for the
 * compressible Euler equations".
 */
record Blend(IndicatorSettings settings, Blend.Mix mix, Equation equation)
    implements IndicatedLimiter {
  /**
   * The viscosity fades from a strength of 0.8, so that 1 is the low-order scheme, with all its
   * bounds.
   */
  private static final double FADING = 4;

  record Mix(
      @Setting(
              help =
                  "The weight of 'artificial-viscosity' that goes with it, which calms the flow behind a shock.",
              byDefault = "0.65",
              atLeast = 0,
              atMost = 1)
          double viscosity) {}

  /**
   * Holds the pairs of a troubled cell to their local bounds as well. It serves laws in which
   * positivity does not keep the rest in check: a scalar, and a velocity in thin water.
   */
  static final class Bounded implements IndicatedLimiter, HasLocalBounds {
    /** The strength at which the bounds hold in full, and blending sets in. */
    private static final double BOUNDED = 0.1;

    private final Blend blend;
    private final LocalBounds bounds;

    Bounded(IndicatorSettings settings, Mix mix, Equation equation, Dimension dimension) {
      blend = new Blend(settings, mix, equation);
      bounds = new LocalBounds(equation, dimension);
    }

    @Override
    public Indicator indicator() {
      return blend.indicator();
    }

    @Override
    public double spread() {
      return blend.spread();
    }

    @Override
    public int boundCount(int variables) {
      return bounds.boundCount(variables);
    }

    @Override
    public Bounds boundsFrom(Pair pair) {
      return bounds.boundsFrom(pair);
    }

    @Override
    public Vec limit(Pair pair, Vec flux, Expr strength) {
      Expr beyond = strength.minus(BOUNDED).max(0).times(1 / (1 - BOUNDED));
      return limitAcross(pair, blend.limit(pair, flux, beyond), strength);
    }

    @Override
    public Vec limitAcross(Pair pair, Vec flux, Expr strength) {
      Expr share = strength.times(1 / BOUNDED).min(1);
      return flux.times(Expr.ONE.minus(share)).plus(bounds.limit(pair, flux).times(share));
    }
  }

  @Override
  public Indicator indicator() {
    return settings.indicator();
  }

  @Override
  public double spread() {
    return settings.spread();
  }

  @Override
  public Vec limit(Pair pair, Vec flux, Expr strength) {
    return flux.times(Expr.ONE.minus(strength))
        .plus(
            ArtificialViscosity.diffusion(equation, pair)
                .times(
                    strength.min(Expr.ONE.minus(strength).times(FADING)).times(mix.viscosity())));
  }
}
