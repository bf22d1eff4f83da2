package org.bernfem.limiters;

import org.bernfem.api.equation.Equation;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.IndicatedLimiter;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.plugin.Setting;

/**
 * Blends each cell's rate with the low-order one, by the strength of an indicator. Both rates have
 * the same fluxes across the faces, as in Hennemann, Rueda-Ramírez, Hindenlang and Gassner, "A
 * provably entropy stable subcell shock capturing approach for high order split form DG for the
 * compressible Euler equations".
 */
record Blend(IndicatorSettings settings, Blend.Mix mix, Equation equation)
    implements IndicatedLimiter {
  record Mix(
      @Setting(
              help =
                  "The weight of 'artificial-viscosity' that goes with it, which calms the flow behind a shock.",
              byDefault = "0.65",
              atLeast = 0,
              atMost = 1)
          double viscosity) {}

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
        .plus(ArtificialViscosity.diffusion(equation, pair).times(strength.times(mix.viscosity())));
  }
}
