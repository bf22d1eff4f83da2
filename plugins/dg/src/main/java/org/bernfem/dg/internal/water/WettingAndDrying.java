package org.bernfem.dg.internal.water;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Cell;
import org.bernfem.dg.internal.term.Term;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.toolkit.internal.water.Hydrostatics;

/**
 * What the limited stage does for water that may fall dry. In a cell with a dry node the Galerkin
 * scheme takes the ground for the surface, so only the low-order scheme is used there. A film
 * counts as dry, unless it is a sheet of nearly even depth that friction holds.
 */
final class WettingAndDrying implements Term {
  /** A sheet's least depth in a cell, over its greatest. */
  private static final double EVEN = 0.1;

  private final HasFreeSurface surface;
  private final CellProgram cells;
  private final boolean isUneven;
  private final boolean hasDrag;

  /**
   * The cell's least depth, its least bottom, and the negatives of its greatest bottom and depth.
   */
  private final Region least;

  WettingAndDrying(HasFreeSurface surface, CellProgram cells) {
    this.surface = surface;
    this.cells = cells;
    isUneven = surface.unevenBottom().isPresent();
    hasDrag =
        surface
            .frictionSlope(State.symbolic(cells.space().law(), cells.reference().dimension()))
            .isPresent();
    least = cells.scratch(4);
  }

  /**
   * A force is shared by volume, since friction is greatest in films that hold next to no momentum.
   */
  @Override
  public Vec sourceShares(Loop nodes, Vec weights) {
    Expr volume =
        cells
            .state()
            .read(nodes)
            .get(Hydrostatics.DEPTH)
            .abs()
            .times(cells.geometry().lumpedMass(nodes));
    return Vec.of(weights.size(), k -> k == Hydrostatics.DEPTH ? weights.get(k) : volume);
  }

  @Override
  public BiFunction<Loop, Vec, Vec> beforeLimiting(
      Routine routine,
      Region imbalance,
      Region assembled,
      Function<Loop, Expr> strength,
      Function<Loop, Expr> isBlocked) {
    least.each(routine.loop("first depth", 1)).set(0, Vec.of(4, k -> Expr.of(Double.MAX_VALUE)));
    Loop nodes = routine.loop("least depth", cells.nodeCount());
    // Galerkin's flux through a blocked face is wrong, so the cell counts as having a dry node.
    Vec own = ends(cells.state().read(nodes));
    least
        .atFirst(nodes)
        .lower(0, own.with(0, Expr.choose(isBlocked.apply(nodes), Expr.ZERO, own.get(0))));
    if (isUneven) {
      appendForce(routine, imbalance, assembled);
    }
    return this::whereWet;
  }

  @Override
  public Expr needsLimiting(Cell cell) {
    return isWet(cell.nodes().min(node -> ends(node.state().values()))).not();
  }

  /**
   * Only cells that are all wet, or dry and away from water, can change their level and keep a
   * lake. A finer bottom may rise by as much as this one or its data vary.
   */
  @Override
  public Expr needsFinestCells(Cell cell, Expr hiddenRange) {
    Vec own = cell.nodes().min(node -> ends(node.state().values()));
    Expr deepest =
        cell.faceMeans((inner, outer) -> outer.values()).stream()
            .map(values -> values.get(Hydrostatics.DEPTH))
            .reduce(cell.mean().get(Hydrostatics.DEPTH), Expr::max);
    Expr dry = Expr.of(surface.dryDepth());
    return own.get(0)
        .atMost(own.get(1).plus(own.get(2)).negated().max(hiddenRange).max(dry))
        .and(deepest.greaterThan(dry));
  }

  /** The trace of the level is then partly that of the ground. */
  @Override
  public Expr blocksFace(Vec values) {
    return values.get(Hydrostatics.DEPTH).atMost(Expr.of(surface.dryDepth()));
  }

  private Vec ends(Vec values) {
    Expr bottom = isUneven ? Hydrostatics.bottom(values) : Expr.ZERO;
    Expr depth = values.get(Hydrostatics.DEPTH);
    return Vec.of(depth, bottom, bottom.negated(), hasDrag ? depth.negated() : Expr.ZERO);
  }

  private Expr isWet(Vec least) {
    Expr film = least.get(1).plus(least.get(2)).times(-Hydrostatics.FILM);
    return least
        .get(0)
        .greaterThan(
            (hasDrag ? film.min(least.get(3).times(-EVEN)) : film).max(surface.dryDepth()));
  }

  /** The values in a cell without a dry node, and else zeros. */
  private Vec whereWet(Loop loop, Vec values) {
    return Vec.choose(isWet(least.readFirst(loop)), values, Vec.zero(values.size()));
  }

  /**
   * The two schemes differ in the bottom's total force, which no flux between nodes can make up.
   * This takes it from the imbalance, and adds it as an acceleration of the whole cell.
   */
  private void appendForce(Routine routine, Region imbalance, Region assembled) {
    Region totals = cells.scratch(cells.width());
    totals.clear(routine, 1);
    Loop sum = routine.loop("force defect", cells.nodeCount());
    totals.atFirst(sum).add(0, imbalance.read(sum).with(Hydrostatics.DEPTH, volume(sum)));
    Loop nodes = routine.loop("force correction", cells.nodeCount());
    Vec total = totals.readFirst(nodes);
    Vec share =
        Hydrostatics.withoutBottom(total.with(Hydrostatics.DEPTH, Expr.ZERO))
            .times(volume(nodes).over(total.get(Hydrostatics.DEPTH)));
    imbalance.each(nodes).add(0, whereWet(nodes, share).negated());
    assembled.each(nodes).add(0, whereWet(nodes, share));
  }

  private Expr volume(Loop nodes) {
    return cells
        .state()
        .read(nodes)
        .get(Hydrostatics.DEPTH)
        .times(cells.geometry().lumpedMass(nodes));
  }
}
