package org.bernfem.dg.internal.rate;

import java.util.List;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.plan.Binding;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.layout.BatchLayout;

/**
 * Brings a stage's coefficients into the cache while a loop waits for its divisions: those that the
 * batch will mix in and write, and a later batch's state. Java has no prefetch instruction, so they
 * are loaded, and their sum is stored and never read.
 */
final class Prefetch {
  /** The next batch is too near: the gather of this one reads it already. */
  private static final int BATCHES_AHEAD = 3;

  private Prefetch() {}

  /** Spreads the loads over a loop's iterations, if what it computes leaves time for them. */
  static void hideBehind(CellProgram cells, Loop loop, Vec computed) {
    if (!cells.space().device().isProcessor()
        || computed.nodes().stream().noneMatch(node -> node.operation() == Operation.DIVIDE)) {
      return;
    }
    BatchLayout layout = cells.space().layout();
    int slots = cells.nodeCount() * cells.width();
    int length = slots * layout.lanes();
    Buffer upcoming =
        cells
            .bindings()
            .argument(
                Binding.of(
                    cells.space().stage()::state,
                    batch ->
                        Math.min(
                            layout.offset(layout.batch(batch), cells.width())
                                + BATCHES_AHEAD * length,
                            layout.length(cells.width()) - length)));
    int share = (slots + loop.iterations() - 1) / loop.iterations();
    Expr sum = Expr.ZERO;
    for (Buffer buffer : List.of(cells.other().buffer(), cells.result().buffer(), upcoming)) {
      sum = sum.plus(loop.at(buffer, k -> Math.min(k * share, slots - share)).get(0, share).sum());
    }
    loop.at(cells.program().scratch(0)).set(0, sum);
  }
}
