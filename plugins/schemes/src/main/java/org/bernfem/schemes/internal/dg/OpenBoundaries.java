package org.bernfem.schemes.internal.dg;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.bernfem.api.equation.BoundaryCondition;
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
import org.bernfem.api.mesh.Mesh;
import org.bernfem.schemes.internal.cells.CellProgram;
import org.bernfem.schemes.internal.cells.DiscreteSpace;
import org.bernfem.schemes.internal.dg.CellRecords.Entry;
import org.bernfem.toolkit.linear.Region;
import org.bernfem.toolkit.space.Batch;
import org.bernfem.toolkit.space.BatchLayout;
import org.bernfem.toolkit.space.FaceLayout;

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
    Map<BoundaryCondition, Boolean> copying = new HashMap<>();
    batchMasks = new double[layout.batchCount()][];
    Arrays.setAll(batchMasks, index -> findMasks(cells, layout.batch(index), copying));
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

  private static double[] findMasks(
      CellProgram cells, Batch batch, Map<BoundaryCondition, Boolean> copying) {
    DiscreteSpace space = cells.space();
    int lanes = space.layout().lanes();
    double[] masks =
        new double
            [batch.group().equals(cells.group())
                ? cells.reference().faces().faceCount() * lanes
                : 0];
    for (int k = 0; k < masks.length; k++) {
      int cell = batch.cell(k % lanes);
      int face = k / lanes;
      if (space.mesh().neighbour(cell, face) == Mesh.NO_CELL
          && copying.computeIfAbsent(
              space.boundaries().at(cell, face), condition -> copies(condition, space))) {
        masks[k] = 1;
      }
    }
    return Arrays.stream(masks).anyMatch(mask -> mask != 0) ? masks : new double[0];
  }

  private static boolean copies(BoundaryCondition condition, DiscreteSpace space) {
    int dimension = space.mesh().dimension();
    State inner = State.symbolic(space.law(), dimension);
    return condition
        .outerValues(inner, Vec.of(dimension, axis -> Expr.symbol("normal " + axis)))
        .components()
        .equals(inner.values().components());
  }
}
