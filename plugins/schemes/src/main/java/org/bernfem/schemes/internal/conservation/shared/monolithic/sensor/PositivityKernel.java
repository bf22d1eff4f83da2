package org.bernfem.schemes.internal.conservation.shared.monolithic.sensor;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.toolkit.internal.space.Batch;

/** Records whether the stage's result is physical in one group's cells. */
final class PositivityKernel {
  private final CellRecords records;
  private final Buffer record;
  private final Routine routine;

  PositivityKernel(CellProgram cells, CellRecords records) {
    this.records = records;
    record = cells.program().argument();
    routine = cells.program().routine();
    if (!cells.space().positive().isEmpty()) {
      routine.loop("clear", 1).at(record).set(CellRecords.VIOLATIONS, Expr.ZERO);
      Loop loop = routine.loop("violations", cells.nodeCount());
      Vec quantities =
          cells.space().positiveAt(cells.nodeState(loop).with(cells.result().read(loop)));
      Vec violations =
          quantities.map(value -> Expr.choose(value.atLeast(Expr.ZERO), Expr.ZERO, Expr.ONE));
      loop.at(record).add(CellRecords.VIOLATIONS, violations.sum());
    }
  }

  void measure(Frame frame, Batch batch) {
    records.bind(frame, record, batch);
    frame.run(routine);
  }
}
