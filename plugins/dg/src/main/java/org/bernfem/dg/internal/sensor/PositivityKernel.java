package org.bernfem.dg.internal.sensor;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.cells.CellProgram;

/** Records whether the stage's result is physical in one group's cells. */
final class PositivityKernel {
  private PositivityKernel() {}

  static Step of(CellProgram cells, CellRecords records) {
    Buffer record = records.in(cells);
    Routine routine = cells.program().routine();
    if (!cells.space().positive().isEmpty()) {
      routine.loop("clear", 1).at(record).set(CellRecords.VIOLATIONS, Expr.ZERO);
      Loop loop = routine.loop("violations", cells.nodeCount());
      Vec quantities =
          cells.space().positiveAt(cells.nodeState(loop).with(cells.result().read(loop)));
      Vec violations =
          quantities.map(value -> Expr.choose(value.atLeast(Expr.ZERO), Expr.ZERO, Expr.ONE));
      loop.at(record).add(CellRecords.VIOLATIONS, violations.sum());
    }
    return Step.of(routine);
  }
}
