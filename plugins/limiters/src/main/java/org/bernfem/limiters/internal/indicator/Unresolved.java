package org.bernfem.limiters.internal.indicator;

import java.util.List;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;

/**
 * The default indicator for a mesh that adapts: a cell's jumps against the variation of the whole
 * flow. They are of the size of the error, so they stay at shocks and contacts, and fall like
 * h^(p+1) where a smooth feature gets resolved.
 */
public final class Unresolved implements Indicator {
  /** At this many tolerances the indicator is a half, so that at one it is a tenth. */
  private static final double HALF = 9;

  /** Below this share of the tolerance, the indicator is zero. */
  private static final double NEGLIGIBLE = 0.025;

  /** A relative variation of the flow that counts as none. */
  private static final double FLAT = 1e-7;

  record Settings(
      @Setting(help = Watched.HELP, defaultFrom = Watched.Names.class) List<String> watch,
      @Setting(
              help = "The jump, as a share of the flow's variation, at which the indicator is 0.1.",
              byDefault = "0.003",
              above = 0,
              atMost = 1)
          double tolerance) {}

  private final ConservationLaw law;
  private final Watched watched;
  private final int dimension;
  private final double tolerance;

  Unresolved(Settings settings, ConservationLaw law, Dimension dimension) {
    this.law = law;
    this.dimension = dimension.count();
    watched = new Watched(settings.watch(), law, dimension);
    tolerance = settings.tolerance();
  }

  @Override
  public Expr strength(Cell cell) {
    Vec range = watched.change(cell.mean(), cell.meshRange()).map(Expr::abs);
    Vec weights =
        watched
            .sizes(law, cell.mean(), dimension)
            .plus(range)
            .map(size -> size.max(Double.MIN_NORMAL).reciprocal());
    Vec jump =
        cell
            .faceMeans(
                (inner, outer) ->
                    watched.levelled(outer).minus(watched.levelled(inner)).map(Expr::abs))
            .stream()
            .reduce((a, b) -> a.zip(b, Expr::max))
            .orElseThrow();
    Expr error =
        Jumps.greatest(jump.zip(weights, Expr::times))
            .over(Jumps.greatest(range.zip(weights, Expr::times)).plus(FLAT));
    Expr counts =
        error.times(1 / (NEGLIGIBLE * tolerance)).minus(1).times(4).clip(Expr.ZERO, Expr.ONE);
    return error.over(error.plus(HALF * tolerance)).times(counts);
  }
}
