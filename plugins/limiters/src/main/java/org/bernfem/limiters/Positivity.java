package org.bernfem.limiters;

import org.bernfem.api.equation.Equation;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.KeepsPositivity;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.toolkit.limiting.PositiveQuantities;
import org.bernfem.toolkit.limiting.PositivityLimiter;

/** Keeps the equation's positive quantities positive. If it has none, it changes nothing. */
@Cite({Papers.HAJDUK, Papers.KUZMIN})
final class Positivity implements PairLimiter, KeepsPositivity {
  record Settings(
      @Setting(
              help =
                  "Takes a sharper bound on a gas's loss of pressure, with which steady solves may stall.",
              byDefault = "false")
          boolean sharp) {}

  private final PairLimiter limiter;

  Positivity(Settings settings, Equation equation, Dimension dimension) {
    limiter =
        new PositivityLimiter(
            equation, PositiveQuantities.of(equation, dimension.count()), settings.sharp());
  }

  @Override
  public Vec limit(Pair pair, Vec flux) {
    return limiter.limit(pair, flux);
  }
}
