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

/**
 * A cell's range, and its part in the bounds (19), which shared points then join.
 *
 * @param atNodes the lower and the upper bound of each node, which a field of two components holds
 * @param start gives all nodes the cell's range
 * @param includeInflow widens the bounds by what flows in, from patched outer coefficients
 */
record CellBounds(CellRange own, Region atNodes, Step findRange, Step start, Step includeInflow) {
  static CellBounds of(CellProgram cells, FaceStates faces, Flow flow, NodeField joined) {
    Region atNodes = joined.in(cells);
    Routine ranging = cells.program().routine();
    CellRange own = CellRange.of(cells, ranging, cells.state()::read);
    Routine spreading = cells.program().routine();
    Loop nodes = spreading.loop("cell bounds", cells.nodeCount());
    atNodes.each(nodes).set(0, own.read(nodes));

    // The paper leaves the inflow data out of (19); without them no step could let them in.
    Routine inflow = cells.program().routine();
    FaceLayout layout = cells.reference().faces();
    Loop faceNodes = inflow.loop("inflow bounds", layout.nodeCount());
    Vec entering =
        Vec.choose(
            flow.nodeInflow(faceNodes).greaterThan(Expr.ZERO),
            faces.outerNodes().read(faceNodes),
            cells.state().read(faceNodes, layout::cellNode));
    PackedBounds.widen(atNodes.at(faceNodes, layout::cellNode), Bounds.at(entering));
    Step findRange = Step.of(ranging);
    return new CellBounds(own, atNodes, findRange, findRange.then(spreading), Step.of(inflow));
  }

  /** The least and the greatest coefficient of the cell, after {@link #findRange}. */
  Vec range(Loop loop) {
    return own.read(loop);
  }
}
