package org.bernfem.limiters;

import org.bernfem.api.equation.Equation;
import org.bernfem.api.limiter.HasSensor;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;

/** Local bounds in troubled cells, and the unlimited scheme with its full order in all others. */
final class SmoothBounds extends LocalBounds implements HasSensor {
  record Settings(
      @Setting(
              help =
                  "A cell whose face jumps are below this share of the solution's range may form new extrema.",
              byDefault = "1e-4",
              atLeast = 0)
          double resolvedJump,
      @Setting(
              help =
                  "A cell whose face jumps are above this share of the solution's range is always limited.",
              byDefault = "0.05",
              atLeast = 0)
          double shockJump) {}

  private final Settings settings;

  SmoothBounds(Settings settings, Equation equation, Dimension dimension) {
    super(equation, dimension);
    this.settings = settings;
  }

  @Override
  public double resolvedJump() {
    return settings.resolvedJump();
  }

  @Override
  public double shockJump() {
    return settings.shockJump();
  }
}
