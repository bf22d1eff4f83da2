package org.bernfem.schemes.internal.conservation.shared.monolithic.sensor;

import java.util.BitSet;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.HasSensor;
import org.bernfem.schemes.internal.conservation.shared.cells.CellConstants;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.monolithic.sensor.CellRecords.Entry;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.internal.space.FaceLayout;

/**
 * Boundaries that copy the inner state, as {@code outflow} does. They show no jump, yet a wave that
 * enters through one is extrapolated from the cell and can drift without bound. So such a cell
 * never counts as resolved, and always has its extrema tested.
 */
final class OpenBoundaries {
  private final CellConstants masks;
  private final Routine routine;

  private final BitSet openBatches = new BitSet();

  OpenBoundaries(CellProgram cells, Buffer record, CellRecords records, HasSensor sensor) {
    BoundaryFaces copying =
        new BoundaryFaces(
            cells.space(), (inside, outside) -> outside.components().equals(inside.components()));
    masks = new CellConstants(cells, copying::masks);
    routine = cells.program().routine();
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

    BatchLayout layout = cells.space().layout();
    for (int index = 0; index < layout.batchCount(); index++) {
      Batch batch = layout.batch(index);
      openBatches.set(index, batch.group().equals(cells.group()) && copying.areIn(batch));
    }
  }

  /** Raises the recorded jumps of a batch's open cells. */
  void mark(Frame frame, Batch batch) {
    if (openBatches.get(batch.index())) {
      masks.bind(frame, batch);
      frame.run(routine);
    }
  }

  private static Expr anyWaveEnters(ConservationLaw law, State state, Vec normal) {
    return law.ability(HasSignedSpeeds.class)
        .map(has -> has.signedSpeeds(state, state, normal).slowest().lessThan(Expr.ZERO))
        .orElse(Expr.ONE);
  }
}
