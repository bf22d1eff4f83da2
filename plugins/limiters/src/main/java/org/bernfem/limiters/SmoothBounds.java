package org.bernfem.limiters;

import java.util.Map;
import java.util.Optional;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.HasLocalBounds;
import org.bernfem.api.limiter.HasSensor;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;

/** Local bounds in troubled cells, and the unlimited scheme with its full order in all others. */
@Cite({Papers.HAJDUK, Papers.KUZMIN})
final class SmoothBounds implements PairLimiter, HasLocalBounds, HasSensor {
  /**
   * By dimension, how far a flux may outweigh the viscosity. At 1, shock tubes have a third more
   * error; at 1.3, the density in pyramids overshoots by 5%.
   */
  private static final Map<Integer, Double> STEEPENING = Map.of(2, 1.3, 3, 1.1);

  /** Fluxes this small beside the density pass, so that smooth flow keeps its order. */
  private static final double FREE_SHARE = 1e-3;

  record Settings(
      @Setting(
              help =
                  "A cell whose face jumps are below this share of the solution's range may form new extrema.",
              defaultFrom = ResolvedJump.class,
              atLeast = 0)
          double resolvedJump,
      @Setting(
              help =
                  "A cell whose face jumps are above this share of the solution's range is always limited.",
              byDefault = "0.05",
              atLeast = 0)
          double shockJump) {}

  /** A scalar's range is held more tightly than a system's, whose waves make new extrema anyway. */
  static final class ResolvedJump implements Setting.Default {
    private final Equation equation;

    ResolvedJump(Equation equation) {
      this.equation = equation;
    }

    @Override
    public String value() {
      return equation.variables().size() == 1 ? "1e-4" : "1e-3";
    }
  }

  private final Settings settings;
  private final LocalBounds bounds;
  private final Optional<Double> steepening;

  SmoothBounds(Settings settings, Equation equation, Dimension dimension) {
    bounds = new LocalBounds(equation, dimension);
    this.settings = settings;
    steepening = Optional.ofNullable(STEEPENING.get(dimension.count()));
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
  public Vec limit(Pair pair, Vec flux) {
    boolean calms = bounds.carrier().isPresent() && steepening.isPresent();
    return bounds.limit(
        pair, calms ? flux.times(calmShare(pair, flux, bounds.carrier().getAsInt())) : flux);
  }

  /**
   * Within a front the bounds are wide, and let noise grow along it, which then compresses the gas
   * beyond its range. So a flux may move little more density than the pair's viscosity does. That
   * is much what the entropy limiter asks, without its logarithms.
   */
  private Expr calmShare(Pair pair, Vec flux, int density) {
    Expr left = pair.left().state().values().get(density);
    Expr right = pair.right().state().values().get(density);
    Expr allowed =
        bounds
            .densityRise(pair)
            .abs()
            .times(steepening.orElseThrow())
            .plus(left.plus(right).times(FREE_SHARE))
            .times(pair.viscosity());
    Expr wanted = flux.get(density).abs();
    return Expr.choose(wanted.greaterThan(allowed), allowed.over(wanted), Expr.ONE);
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
