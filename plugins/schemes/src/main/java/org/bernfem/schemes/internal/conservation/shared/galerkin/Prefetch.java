package org.bernfem.schemes.internal.conservation.shared.galerkin;

import java.util.List;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;

/**
 * Brings a stage's coefficients into the cache while a loop waits for its divisions: those that the
 * batch will mix in and write, and a later batch's state. Java has no prefetch instruction, so they
 * are loaded, and their sum is stored and never read.
 */
final class Prefetch {
  /** The next batch is too near: the gather of this one reads it already. */
  private static final int BATCHES_AHEAD = 3;

  private final CellProgram cells;
  private final int slots;
  private final Buffer upcoming;

  Prefetch(CellProgram cells) {
    this.cells = cells;
    slots = cells.nodeCount() * cells.width();
    upcoming = cells.program().argument();
  }

  /** Spreads the loads over a loop's iterations, if what it computes leaves time for them. */
  void hideBehind(Loop loop, Vec computed) {
    if (computed.nodes().stream().noneMatch(node -> node.operation() == Operation.DIVIDE)) {
      return;
    }
    int share = (slots + loop.iterations() - 1) / loop.iterations();
    Expr sum = Expr.ZERO;
    for (Buffer buffer : List.of(cells.other().buffer(), cells.result().buffer(), upcoming)) {
      sum = sum.plus(loop.at(buffer, k -> Math.min(k * share, slots - share)).get(0, share).sum());
    }
    loop.at(cells.program().scratch(0)).set(0, sum);
  }

  /** Aims at what follows the state that a frame is bound to. */
  void aim(Frame frame) {
    double[] state = frame.array(cells.state().buffer());
    int length = slots * cells.space().layout().lanes();
    int next = frame.offset(cells.state().buffer()) + BATCHES_AHEAD * length;
    frame.bind(upcoming, state, Math.min(next, state.length - length));
  }
}
