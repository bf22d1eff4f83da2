package org.bernfem.continuous.internal.distribution;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.limiting.CellRange;
import org.bernfem.dg.internal.limiting.PackedBounds;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.passes.NodeField;

/** A cell's range, and its part in the bounds (19), which shared points then join. */
final class CellBounds {
  private final CellRange range;
  private final Region atNodes;
  private final Routine rangeRoutine;
  private final Routine spreading;
  private final Routine inflowRoutine;

  CellBounds(CellProgram cells, FaceStates faces, Flow flow, NodeField joined) {
    atNodes = joined.in(cells);

    rangeRoutine = cells.program().routine();
    range = CellRange.of(cells, rangeRoutine, cells.state()::read);

    spreading = cells.program().routine();
    Loop nodes = spreading.loop("cell bounds", cells.nodeCount());
    atNodes.each(nodes).set(0, range(nodes));

    // The paper leaves the inflow data out of (19); without them no step could let them in.
    inflowRoutine = cells.program().routine();
    FaceLayout layout = cells.reference().faces();
    Loop faceNodes = inflowRoutine.loop("inflow bounds", layout.nodeCount());
    Vec entering =
        Vec.choose(
            flow.nodeInflow(faceNodes).greaterThan(Expr.ZERO),
            faces.outerNodes().read(faceNodes),
            cells.state().read(faceNodes, layout::cellNode));
    PackedBounds.widen(atNodes.at(faceNodes, layout::cellNode), Bounds.at(entering));
  }

  /** The least and the greatest coefficient of the cell, after {@link #findRange}. */
  Vec range(Loop loop) {
    return range.read(loop);
  }

  /** The lower and the upper bound of each node, which a field of two components holds. */
  Region atNodes() {
    return atNodes;
  }

  Step findRange() {
    return Step.of(rangeRoutine);
  }

  /** Gives all nodes the cell's range. */
  Step start() {
    return findRange().then(spreading);
  }

  /** Widens the bounds by what flows in, from patched outer coefficients. */
  Step includeInflow() {
    return Step.of(inflowRoutine);
  }
}
