package org.bernfem.limiters;

import org.bernfem.api.equation.Equation;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.IndicatedLimiter;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.plugin.Setting;
import org.bernfem.toolkit.internal.water.Hydrostatics;

/**
 * Diffusion along the links of the control net. At a strength of 1 it is the low-order scheme's
 * graph viscosity, times a weight.
 */
record ArtificialViscosity(
    IndicatorSettings settings, ArtificialViscosity.Weight weight, Equation equation)
    implements IndicatedLimiter {
  record Weight(
      @Setting(
              help = "The viscosity at full strength, over that of the low-order scheme.",
              byDefault = "1",
              above = 0,
              atMost = 2)
          double weight) {}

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
    return flux.plus(diffusion(equation, pair).times(strength.times(weight.weight())));
  }

  /**
   * The flux of the graph viscosity. Over an uneven bottom it evens out the level or the depth,
   * whichever differs less, and so spares both a lake and a river.
   */
  static Vec diffusion(Equation equation, Pair pair) {
    Vec difference = pair.right().state().values().minus(pair.left().state().values());
    Vec levelled = Hydrostatics.levelled(equation, difference);
    if (Hydrostatics.of(equation).isEmpty()) {
      return difference.times(pair.viscosity());
    }
    Expr ofDepth = difference.get(Hydrostatics.DEPTH);
    Expr lesser = levelled.get(Hydrostatics.DEPTH).clip(ofDepth.min(0), ofDepth.max(0));
    return levelled.with(Hydrostatics.DEPTH, lesser).times(pair.viscosity());
  }
}
