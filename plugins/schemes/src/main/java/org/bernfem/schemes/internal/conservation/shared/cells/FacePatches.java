package org.bernfem.schemes.internal.conservation.shared.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.layer.Layer;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.internal.space.FaceLayout;

/**
 * Replaces the outer states of the lanes whose face lies at a boundary, or at a rotated periodic
 * side.
 */
public final class FacePatches {
  /** The slots of a patch's numbers: whether it is for the lane, then any rotation by rows. */
  private static final int MASK = 0;

  private static final int ROTATION = 1;

  private final CellProgram cells;
  private final FaceLayout faces;
  private final Region outerNodes;
  private final Region innerPoints;
  private final Region outerPoints;
  private final Buffer patchData;
  private final Map<Integer, Routine> rotationRoutines = new HashMap<>();
  private final Map<Side, Routine> nodeRoutines = new HashMap<>();
  private final Map<Side, Routine> pointRoutines = new HashMap<>();

  /** For each batch, the patches of each kind. */
  private final Patch[][] rotations;

  private final Patch[][] atNodes;
  private final Patch[][] atPoints;

  /** A face with a boundary condition. */
  private record Side(int face, BoundaryCondition condition) {}

  /** A routine for one face, with its numbers for one batch. */
  private static final class Patch {
    private static final Patch[] NONE = {};

    private final Routine routine;
    private final double[] data;

    Patch(Routine routine, double[] data) {
      this.routine = routine;
      this.data = data;
    }
  }

  FacePatches(CellProgram cells, Region outerNodes, Region innerPoints, Region outerPoints) {
    this.cells = cells;
    this.outerNodes = outerNodes;
    this.innerPoints = innerPoints;
    this.outerPoints = outerPoints;
    faces = cells.reference().faces();
    patchData = cells.program().argument();
    rotations = byBatch(this::findRotations, rotationRoutines, this::buildRotation);
    atNodes = byBatch(this::findBoundaries, nodeRoutines, this::buildAtNodes);
    atPoints = byBatch(this::findBoundaries, pointRoutines, this::buildAtPoints);
  }

  /** Whether a batch has any. */
  public boolean areIn(Batch batch) {
    return rotations[batch.index()].length + atNodes[batch.index()].length > 0;
  }

  /** The routines that this batch's faces need. */
  public Stream<Routine> routines(Batch batch) {
    return Stream.of(rotations, atNodes, atPoints)
        .flatMap(kind -> Stream.of(kind[batch.index()]))
        .map(patch -> patch.routine);
  }

  /** The routines that some batch's faces need. */
  public List<Routine> routines() {
    return Stream.of(rotationRoutines, nodeRoutines, pointRoutines)
        .flatMap(kind -> kind.values().stream())
        .toList();
  }

  /** Turns the vectors among the outer coefficients into this cell's frame. */
  void rotate(Frame frame, Batch batch) {
    run(frame, rotations[batch.index()]);
  }

  void imposeAtNodes(Frame frame, Batch batch) {
    run(frame, atNodes[batch.index()]);
  }

  void imposeAtPoints(Frame frame, Batch batch) {
    run(frame, atPoints[batch.index()]);
  }

  private void run(Frame frame, Patch[] patches) {
    for (Patch patch : patches) {
      frame.bind(patchData, patch.data, 0);
      frame.run(patch.routine);
    }
  }

  /** Batches share the routine of each key, which is built when the first needs it. */
  private <K> Patch[][] byBatch(
      Function<Batch, Map<K, double[]>> find,
      Map<K, Routine> routines,
      Function<K, Routine> build) {
    BatchLayout layout = cells.space().layout();
    Patch[][] patches = new Patch[layout.batchCount()][];
    for (int index = 0; index < patches.length; index++) {
      Batch batch = layout.batch(index);
      List<Patch> own = new ArrayList<>();
      if (batch.group().equals(cells.group())) {
        find.apply(batch)
            .forEach((key, data) -> own.add(new Patch(routines.computeIfAbsent(key, build), data)));
      }
      patches[index] = own.toArray(Patch.NONE);
    }
    return patches;
  }

  private Map<Side, double[]> findBoundaries(Batch batch) {
    DiscreteSpace space = cells.space();
    int lanes = space.layout().lanes();
    Map<Side, double[]> masks = new LinkedHashMap<>();
    for (int face = 0; face < faces.faceCount(); face++) {
      for (int lane = 0; lane < lanes; lane++) {
        if (space.mesh().neighbour(batch.cell(lane), face) == Mesh.NO_CELL) {
          Side side = new Side(face, space.boundaries().at(batch.cell(lane), face));
          masks.computeIfAbsent(side, absent -> new double[lanes])[lane] = 1;
        }
      }
    }
    return masks;
  }

  private Map<Integer, double[]> findRotations(Batch batch) {
    Mesh mesh = cells.space().mesh();
    int lanes = cells.space().layout().lanes();
    Map<Integer, double[]> byFace = new LinkedHashMap<>();
    if (cells.space().law().ability(HasVectorVariables.class).isEmpty()) {
      return byFace;
    }
    for (int face = 0; face < faces.faceCount(); face++) {
      for (int lane = 0; lane < lanes; lane++) {
        int cell = batch.cell(lane);
        if (mesh.neighbour(cell, face) != Mesh.NO_CELL && mesh.rotation(cell, face).isPresent()) {
          double[] entries = Dense.flat(mesh.rotation(cell, face).orElseThrow());
          double[] data =
              byFace.computeIfAbsent(
                  face, absent -> new double[(ROTATION + entries.length) * lanes]);
          data[lane] = 1;
          for (int entry = 0; entry < entries.length; entry++) {
            data[(ROTATION + entry) * lanes + lane] = entries[entry];
          }
        }
      }
    }
    return byFace;
  }

  private Routine buildRotation(int face) {
    Routine routine = cells.program().routine();
    Loop loop = routine.loop("rotation", faces.nodeCount(face));
    Loop.Cursor outer = outerNodes.at(loop, k -> faces.firstNode(face) + k);
    replace(loop, outer, rotated(loop, outer.get(0, cells.width())));
    return routine;
  }

  private Routine buildAtNodes(Side side) {
    IntUnaryOperator faceNode = k -> faces.firstNode(side.face()) + k;
    IntUnaryOperator node = faceNode.andThen(faces::cellNode);
    Routine routine = cells.program().routine();
    Loop loop = routine.loop("boundary", faces.nodeCount(side.face()));
    State inner = new State(cells.state().read(loop, node), cells.places().node(loop, node));
    Vec normal = cells.geometry().faceGradient(loop, faceNode).normal();
    replace(loop, outerNodes.at(loop, faceNode), beyond(side.condition(), inner, normal));
    return routine;
  }

  private Routine buildAtPoints(Side side) {
    IntUnaryOperator point = k -> faces.firstPoint(side.face()) + k;
    Routine routine = cells.program().routine();
    Loop loop = routine.loop("boundary", faces.rule(side.face()).size());
    State inner = new State(innerPoints.read(loop, point), cells.places().facePoint(loop, point));
    Vec normal = cells.geometry().facePoint(loop, point).normal();
    replace(loop, outerPoints.at(loop, point), beyond(side.condition(), inner, normal));
    return routine;
  }

  private Vec beyond(BoundaryCondition condition, State inner, Vec normal) {
    Vec outer = condition.outerValues(inner, normal);
    return Layer.of(cells.space().law()).isPresent()
        ? Layer.onBottomOf(inner.values(), outer)
        : outer;
  }

  private Vec rotated(Loop loop, Vec values) {
    int dimension = cells.reference().dimension();
    Loop.Cursor matrix = loop.at(patchData);
    return cells
        .space()
        .law()
        .ability(HasVectorVariables.class)
        .orElseThrow()
        .mapVectors(
            values,
            vector ->
                Vec.of(
                    dimension,
                    row -> matrix.get(ROTATION + row * dimension, dimension).dot(vector)));
  }

  private void replace(Loop loop, Loop.Cursor outer, Vec values) {
    outer.set(0, Vec.choose(loop.at(patchData).get(MASK), values, outer.get(0, cells.width())));
  }
}
