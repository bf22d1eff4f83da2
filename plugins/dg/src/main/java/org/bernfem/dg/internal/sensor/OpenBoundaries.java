package org.bernfem.dg.internal.sensor;

import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.HasSensor;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.sensor.CellRecords.Entry;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.layout.FaceLayout;

/**
 * Boundaries that copy the inner state, as {@code outflow} does. They show no jump, yet a wave that
 * enters through one is extrapolated from the cell and can drift without bound. So such a cell
 * never counts as resolved, and always has its extrema tested.
 */
final class OpenBoundaries {
  private OpenBoundaries() {}

  /** The step that raises the recorded jumps of a batch's open cells. */
  static Step marking(CellProgram cells, Buffer record, CellRecords records, HasSensor sensor) {
    BoundaryFaces copying =
        new BoundaryFaces(
            cells.space(), (inside, outside) -> outside.components().equals(inside.components()));
    CellConstants masks = new CellConstants(cells, copying::masks);
    Routine routine = cells.program().routine();
    FaceLayout faces = cells.reference().faces();
    Loop loop = routine.loop("open boundary", faces.nodeCount());
    State inner =
        new State(
            cells.state().read(loop, faces::cellNode), cells.places().node(loop, faces::cellNode));
    Expr isOpen = masks.get(loop, faces::faceOfNode);
    Expr enters =
        anyWaveEnters(
            cells.space().law(), inner, cells.geometry().faceGradient(loop, node -> node).normal());
    Expr jump =
        Expr.choose(isOpen.and(enters), Expr.of(Math.nextUp(sensor.resolvedJump())), Expr.ZERO);
    loop.at(record).raise(CellRecords.GREATEST_JUMP, Vec.of(jump));
    loop.at(record).raise(records.slot(Entry.JUMP), Vec.of(cells.width(), variable -> jump));

    return Step.of(routine).where(copying.batches(cells));
  }

  private static Expr anyWaveEnters(ConservationLaw law, State state, Vec normal) {
    return law.ability(HasSignedSpeeds.class)
        .map(has -> has.signedSpeeds(state, state, normal).slowest().lessThan(Expr.ZERO))
        .orElse(Expr.ONE);
  }
}
