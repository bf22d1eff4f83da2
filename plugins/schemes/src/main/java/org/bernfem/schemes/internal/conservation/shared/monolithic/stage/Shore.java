package org.bernfem.schemes.internal.conservation.shared.monolithic.stage;

import java.util.Optional;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Pair;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.layer.Layer;

/**
 * What the limited stage does for a layer. In a cell with a dry node the Galerkin scheme takes the
 * ground for the surface, so only the low-order scheme is used there. A film counts as dry.
 */
final class Shore {
  private final HasFreeSurface surface;
  private final CellProgram cells;
  private final Routine routine;
  private final Optional<Layer> layer;

  /** The cell's least depth, its least bottom, and the negative of its greatest. */
  private final Region least;

  Shore(HasFreeSurface surface, CellProgram cells, Routine routine) {
    this.surface = surface;
    this.cells = cells;
    this.routine = routine;
    layer = Layer.of(cells.space().law());
    least = cells.scratch(3);
    least.each(routine.loop("first depth", 1)).set(0, Vec.of(3, k -> Expr.of(Double.MAX_VALUE)));
    Loop nodes = routine.loop("least depth", cells.nodeCount());
    Vec values = cells.state().read(nodes);
    Expr bottom = layer.isPresent() ? Layer.bottom(values) : Expr.ZERO;
    least.atFirst(nodes).lower(0, Vec.of(values.get(Layer.DEPTH), bottom, bottom.negated()));
  }

  /** The values in a cell without a dry node, and else zeros. */
  Vec whereWet(Loop loop, Vec values) {
    Vec ends = least.readFirst(loop);
    Expr film = ends.get(1).plus(ends.get(2)).times(-Layer.FILM).max(surface.dryDepth());
    return Vec.choose(ends.get(0).greaterThan(film), values, Vec.zero(values.size()));
  }

  /** What the target's face moments lack, as the low-order scheme has it for a face's pair. */
  Vec meanPressure(Pair pair) {
    Vec gradient = pair.left().gradient();
    return layer
        .map(
            own ->
                own.pressure(pair.left().state().values(), gradient)
                    .plus(own.pressure(pair.right().state().values(), gradient)))
        .orElse(Vec.zero(cells.width()));
  }

  /**
   * The two schemes differ in the bottom's total force, which no flux between nodes can make up.
   * This takes it from the imbalance, and adds it as an acceleration of the whole cell.
   */
  void appendForce(Region imbalance, Region assembled) {
    if (layer.isEmpty()) {
      return;
    }
    Region totals = cells.scratch(cells.width());
    totals.clear(routine, 1);
    Loop sum = routine.loop("force defect", cells.nodeCount());
    totals.atFirst(sum).add(0, imbalance.read(sum).with(Layer.DEPTH, volume(sum)));
    Loop nodes = routine.loop("force correction", cells.nodeCount());
    Vec total = totals.readFirst(nodes);
    Vec share =
        Layer.withoutBottom(total.with(Layer.DEPTH, Expr.ZERO))
            .times(volume(nodes).over(total.get(Layer.DEPTH)));
    imbalance.each(nodes).add(0, whereWet(nodes, share).negated());
    assembled.each(nodes).add(0, whereWet(nodes, share));
  }

  private Expr volume(Loop nodes) {
    return cells.state().read(nodes).get(Layer.DEPTH).times(cells.geometry().lumpedMass(nodes));
  }
}
