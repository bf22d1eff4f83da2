package org.bernfem.limiters.internal.indicator;

import java.util.List;
import java.util.function.Function;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasGravity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.toolkit.internal.water.Hydrostatics;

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

  /** The same for a wind, beside which an atmosphere's own errors stir the air. */
  private static final double CALM = 1e-5;

  /** A cell that spans this share of the variation is split, though its faces may show no jump. */
  private static final double STEEP = 0.5;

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
  private final Vec levels;
  private final double tolerance;

  Unresolved(Settings settings, ConservationLaw law, Dimension dimension) {
    this.law = law;
    this.dimension = dimension.count();
    watched = new Watched(settings.watch(), law, dimension);
    tolerance = settings.tolerance();
    levels = watched.whereDefined(dimension.count());
  }

  @Override
  public Expr strength(Cell cell) {
    Vec range = cell.meshRange(levels);
    Vec jump = greatestJump(cell, watched::levelled);
    Vec span = span(cell, watched::levelled);
    if (Hydrostatics.of(law).isPresent()) {
      // A sea's waves show in its level, and a river's in its depth.
      range = range.zip(watched.change(cell.mean(), cell.meshRange()).map(Expr::abs), Expr::min);
      jump = jump.zip(greatestJump(cell, watched::at), Expr::min);
      span = span.zip(span(cell, watched::at), Expr::min);
    }
    Vec weights =
        watched
            .sizes(law, cell.mean(), dimension)
            .plus(range)
            .map(size -> size.max(Double.MIN_NORMAL).reciprocal());
    Expr error = share(jump, range, weights, FLAT);
    if (law.ability(HasGravity.class).isPresent()) {
      // The layering of an atmosphere hides its waves, but in the momentum.
      error = error.max(share(jump, range, weights.zip(watched.vectors(), Expr::times), CALM));
    }
    Expr steepness = share(span, range, weights, FLAT).times(1 / STEEP);
    // It counts from just below a half, so that the children of a steep cell are kept.
    Expr isSteep = steepness.minus(0.45).times(20).clip(Expr.ZERO, Expr.ONE);
    error =
        error.max(
            steepness.pow(Math.max(2, cell.element().degree())).times(isSteep.times(tolerance)));
    Expr counts =
        error.times(1 / (NEGLIGIBLE * tolerance)).minus(1).times(4).clip(Expr.ZERO, Expr.ONE);
    return error.over(error.plus(HALF * tolerance)).times(counts);
  }

  private static Vec greatestJump(Cell cell, Function<State, Vec> values) {
    return cell
        .faceMeans((inner, outer) -> values.apply(outer).minus(values.apply(inner)).map(Expr::abs))
        .stream()
        .reduce((a, b) -> a.zip(b, Expr::max))
        .orElseThrow();
  }

  private static Vec span(Cell cell, Function<State, Vec> values) {
    Function<Cell.Node, Vec> atNode = node -> values.apply(node.state());
    return cell.nodes().max(atNode).minus(cell.nodes().min(atNode));
  }

  /** The greatest of some changes over the greatest range, each with its quantity's weight. */
  private static Expr share(Vec changes, Vec range, Vec weights, double flat) {
    return Jumps.greatest(changes.zip(weights, Expr::times))
        .over(Jumps.greatest(range.zip(weights, Expr::times)).plus(flat));
  }
}
