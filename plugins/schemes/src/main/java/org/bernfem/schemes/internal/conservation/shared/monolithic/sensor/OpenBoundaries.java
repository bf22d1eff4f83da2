package org.bernfem.schemes.internal.conservation.shared.monolithic.sensor;

import java.util.Arrays;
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
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.monolithic.sensor.CellRecords.Entry;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.internal.space.FaceLayout;

/**
 * Boundaries that copy the inner state, as {@code outflow} does. They show no jump, yet a wave that
 * enters through one is extrapolated from the cell and can drift without bound. So such a cell
 * never counts as resolved, and always has its extrema tested.
 */
final class OpenBoundaries {
  private final Region masks;
  private final Routine routine;

  /** For each batch of the group, which faces of which lanes are open; empty if none is. */
  private final double[][] batchMasks;

  OpenBoundaries(CellProgram cells, Buffer record, CellRecords records, HasSensor sensor) {
    masks = cells.argument(1);
    routine = cells.program().routine();
    FaceLayout faces = cells.reference().faces();
    Loop loop = routine.loop("open boundary", faces.nodeCount());
    State inner =
        new State(
            cells.state().read(loop, faces::cellNode), cells.places().node(loop, faces::cellNode));
    Expr isOpen = masks.read(loop, faces::faceOfNode).get(0);
    Expr enters =
        anyWaveEnters(
            cells.space().law(), inner, cells.geometry().faceGradient(loop, node -> node).normal());
    Expr jump =
        Expr.choose(isOpen.and(enters), Expr.of(Math.nextUp(sensor.resolvedJump())), Expr.ZERO);
    loop.at(record).raise(CellRecords.GREATEST_JUMP, Vec.of(jump));
    loop.at(record).raise(records.slot(Entry.JUMP), Vec.of(cells.width(), variable -> jump));

    BatchLayout layout = cells.space().layout();
    BoundaryFaces copying =
        new BoundaryFaces(
            cells, (inside, outside) -> outside.components().equals(inside.components()));
    batchMasks = new double[layout.batchCount()][];
    Arrays.setAll(batchMasks, index -> emptyIfZero(copying.masks(layout.batch(index))));
  }

  /** Raises the recorded jumps of a batch's open cells. */
  void mark(Frame frame, Batch batch) {
    if (batchMasks[batch.index()].length > 0) {
      frame.bind(masks.buffer(), batchMasks[batch.index()], 0);
      frame.run(routine);
    }
  }

  private static Expr anyWaveEnters(ConservationLaw law, State state, Vec normal) {
    return law.ability(HasSignedSpeeds.class)
        .map(has -> has.signedSpeeds(state, state, normal).slowest().lessThan(Expr.ZERO))
        .orElse(Expr.ONE);
  }

  private static double[] emptyIfZero(double[] masks) {
    return Arrays.stream(masks).anyMatch(mask -> mask != 0) ? masks : new double[0];
  }
}
