package org.bernfem.schemes.internal.conservation.shared.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.LinearMap;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.internal.kernel.Application;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.layer.Layer;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchGather;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.internal.space.FaceLayout;
import org.bernfem.toolkit.internal.space.TraceGather;
import org.bernfem.toolkit.linear.LinearMaps;
import org.jspecify.annotations.Nullable;

/**
 * The states on both sides of a batch's faces, at face nodes and at face points. Outer states are
 * gathered from the neighbours; lanes at a boundary or a rotated periodic face are then patched.
 */
public final class FaceStates {
  private static final int MASK = 0;
  private static final int ROTATION = 1;

  private final CellProgram cells;
  private final FaceLayout faces;
  private final Region nodes;
  private final Region points;
  private final FaceTurns turns;
  private final Region turnedNodes;
  private final BatchStep turnOwn;
  private final BatchStep turnOuter;
  private final BatchGather neighbours;
  private final Buffer patchData;
  private final Routine ownTraces;
  private final Routine evaluation;
  private final Map<Side, Patch> routines = new HashMap<>();
  private final Patch[][] patches;

  /** A face with a boundary condition or, without one, a rotation. */
  private record Side(int face, Optional<BoundaryCondition> condition) {}

  /** What replaces the outer states of some lanes on one face. */
  private static final class Patch {
    private final Routine atNodes;
    private final @Nullable Routine atPoints;

    /** Which lanes, and each one's rotation. */
    private final double[] data;

    private Patch(Routine atNodes, @Nullable Routine atPoints, double[] data) {
      this.atNodes = atNodes;
      this.atPoints = atPoints;
      this.data = data;
    }
  }

  public FaceStates(CellProgram cells) {
    this.cells = cells;
    faces = cells.reference().faces();
    nodes =
        new Region(
            cells.program().scratch(2 * faces.nodeCount() * cells.width()), 0, cells.width());
    points =
        cells
            .scratch(cells.width())
            .from(cells.reference().rule().size() * cells.reference().dimension());
    turns = new FaceTurns(cells);
    turnedNodes = turns.turned(nodes, 2);

    turnOuter = turns.copy(outerNodes(), turnedNodes.from(faces.nodeCount()), false);
    TraceGather sources = cells.space().gather();
    neighbours =
        cells.gather(
            cells.state(), outerNodes(), batch -> sources.neighbours(batch, faces, cells.width()));
    patchData = cells.program().argument();
    ownTraces = buildOwnTraces();
    turnOwn =
        turns.areNeeded()
            ? cells.gather(
                    cells.state(),
                    turnedNodes,
                    batch -> sources.turnedTraces(batch, faces, cells.width()))
                ::run
            : BatchStep.NONE;
    evaluation = buildEvaluation();
    BatchLayout layout = cells.space().layout();
    patches = new Patch[layout.batchCount()][];
    Patch[] none = {};
    Arrays.setAll(
        patches,
        k ->
            layout.batch(k).group().equals(cells.group())
                ? findPatches(layout.batch(k)).toArray(none)
                : none);
  }

  /** The neighbours' coefficients by face node, after {@link #gather} and {@link #patchNodes}. */
  public Region outerNodes() {
    return nodes.from(faces.nodeCount());
  }

  /** The state across face node k, in iteration k. */
  public State outerNodeState(Loop loop, Place inside) {
    return new State(
        outerNodes().read(loop), cells.places().across(loop, inside, faces::faceOfNode));
  }

  /** The state inside at face point k, in iteration k, after {@link #evaluate}. */
  public State innerPointState(Loop loop) {
    return new State(points.read(loop), cells.places().facePoint(loop, point -> point));
  }

  /** The state outside at face point k, in iteration k, after {@link #evaluate}. */
  public State outerPointState(Loop loop, Place inside) {
    return new State(
        outerPoints().read(loop), cells.places().across(loop, inside, faces::faceOfPoint));
  }

  /**
   * Appends the integrals of values at the face points against each face node's function.
   *
   * @return what completes them, after the routine has run
   */
  public BatchStep appendMoments(Routine routine, Region values, Region moments) {
    Region turned = turns.turned(moments, 1);
    for (List<Integer> set : faces.congruentFaces()) {
      cells
          .maps()
          .apply(
              routine,
              "face moments",
              faces.rule(set.get(0)).moments(),
              set.stream()
                  .map(
                      f ->
                          new Application(
                              values.from(faces.firstPoint(f)), turned.from(faces.firstNode(f))))
                  .toList());
    }
    return turns.copy(turned, moments, true);
  }

  public FaceTurns turns() {
    return turns;
  }

  /** Fetches the neighbours' coefficients, turned into this cell's frame. */
  public void gather(Frame frame, Batch batch) {
    neighbours.run(frame, batch);
    for (Patch patch : patches[batch.index()]) {
      if (patch.atPoints == null) {
        run(frame, patch, patch.atNodes);
      }
    }
  }

  /** Imposes the boundary conditions on the outer coefficients. */
  public void patchNodes(Frame frame, Batch batch) {
    for (Patch patch : patches[batch.index()]) {
      if (patch.atPoints != null) {
        run(frame, patch, patch.atNodes);
      }
    }
  }

  /** Like {@link #patchNodes}, but with the cell's own coefficients in place of its neighbours'. */
  public void imposeOnOwnNodes(Frame frame, Batch batch) {
    frame.run(ownTraces);
    double[] traces = frame.array(nodes.buffer());
    int start = cells.offset(frame, nodes);
    int length = cells.offset(frame, outerNodes()) - start;
    System.arraycopy(traces, start, traces, start + length, length);
    patchNodes(frame, batch);
  }

  /** Evaluates both sides at the face points, and imposes the boundary conditions there. */
  public void evaluate(Frame frame, Batch batch) {
    evaluateCoefficients(frame, batch);
    for (Patch patch : patches[batch.index()]) {
      if (patch.atPoints != null) {
        run(frame, patch, patch.atPoints);
      }
    }
  }

  /** Evaluates both sides at the face points, from their coefficients as they stand. */
  public void evaluateCoefficients(Frame frame, Batch batch) {
    turnOwn.run(frame, batch);
    turnOuter.run(frame, batch);
    frame.run(evaluation);
  }

  /** Whether a batch has a face at a boundary or at a rotated periodic side. */
  public boolean isPatched(Batch batch) {
    return patches[batch.index()].length > 0;
  }

  /** The routines that only this batch's faces need. */
  public Stream<Routine> patchRoutines(Batch batch) {
    return Arrays.stream(patches[batch.index()])
        .flatMap(patch -> Stream.of(patch.atNodes, patch.atPoints))
        .filter(Objects::nonNull);
  }

  /** The routines that some batch's faces need. */
  public Stream<Routine> patchRoutines() {
    return routines.values().stream()
        .flatMap(patch -> Stream.of(patch.atNodes, patch.atPoints))
        .filter(Objects::nonNull);
  }

  /**
   * The states outside at the face points. Before them is room for a vector at each volume point.
   */
  public Region outerPoints() {
    return points.from(faces.pointCount());
  }

  private void run(Frame frame, Patch patch, Routine routine) {
    frame.bind(patchData, patch.data, 0);
    frame.run(routine);
  }

  private Routine buildOwnTraces() {
    Routine routine = cells.program().routine();
    Loop copy = routine.loop("own traces", faces.nodeCount());
    nodes.each(copy).set(0, cells.state().read(copy, faces::cellNode));
    return routine;
  }

  private Routine buildEvaluation() {
    Routine routine = cells.program().routine();
    for (List<Integer> set : faces.congruentFaces()) {
      LinearMap map = faces.rule(set.get(0)).evaluation();
      List<Application> sides = new ArrayList<>();
      for (int face : set) {
        if (turns.areNeeded()) {
          sides.add(
              new Application(
                  turnedNodes.from(faces.firstNode(face)), points.from(faces.firstPoint(face))));
        }
        sides.add(
            new Application(
                turnedNodes.from(faces.nodeCount() + faces.firstNode(face)),
                outerPoints().from(faces.firstPoint(face))));
      }
      cells.maps().apply(routine, "face values", map, sides);
      if (!turns.areNeeded()) {
        appendEvaluationInPlace(routine, map, set);
      }
    }
    return routine;
  }

  /** Faces that are never turned are read where they lie. Opposite ones share a kernel. */
  private void appendEvaluationInPlace(Routine routine, LinearMap map, List<Integer> set) {
    Map<List<Integer>, List<Application>> byPattern = new LinkedHashMap<>();
    for (int face : set) {
      int[] own = cells.reference().element().faceNodes(face);
      int first = Arrays.stream(own).min().orElseThrow();
      byPattern
          .computeIfAbsent(
              Arrays.stream(own).mapToObj(node -> node - first).toList(),
              absent -> new ArrayList<>())
          .add(new Application(cells.state().from(first), points.from(faces.firstPoint(face))));
    }
    byPattern.forEach(
        (pattern, sides) ->
            cells
                .maps()
                .apply(
                    routine,
                    "face values",
                    LinearMaps.readingFrom(map, Collections.max(pattern) + 1, pattern::get),
                    sides));
  }

  private List<Patch> findPatches(Batch batch) {
    Mesh mesh = cells.space().mesh();
    int lanes = cells.space().layout().lanes();
    int dimension = mesh.dimension();
    boolean hasVectors = cells.space().law().ability(HasVectorVariables.class).isPresent();
    Map<Side, double[]> found = new LinkedHashMap<>();
    for (int face = 0; face < faces.faceCount(); face++) {
      for (int lane = 0; lane < lanes; lane++) {
        int cell = batch.cell(lane);
        if (mesh.neighbour(cell, face) == Mesh.NO_CELL) {
          Side side = new Side(face, Optional.of(cells.space().boundaries().at(cell, face)));
          found.computeIfAbsent(side, absent -> new double[lanes])[lane] = 1;
        } else if (hasVectors && mesh.rotation(cell, face).isPresent()) {
          double[][] rotation = mesh.rotation(cell, face).orElseThrow();
          double[] data =
              found.computeIfAbsent(
                  new Side(face, Optional.empty()),
                  absent -> new double[(ROTATION + dimension * dimension) * lanes]);
          data[lane] = 1;
          for (int k = 0; k < dimension * dimension; k++) {
            data[(ROTATION + k) * lanes + lane] = rotation[k / dimension][k % dimension];
          }
        }
      }
    }
    List<Patch> result = new ArrayList<>();
    found.forEach(
        (side, data) -> {
          Patch shared = routines.computeIfAbsent(side, this::buildPatch);
          result.add(new Patch(shared.atNodes, shared.atPoints, data));
        });
    return result;
  }

  private Patch buildPatch(Side side) {
    int face = side.face();
    IntUnaryOperator faceNode = k -> faces.firstNode(face) + k;
    Routine atNodes = cells.program().routine();
    Loop loop = atNodes.loop("boundary", faces.nodeCount(face));
    Loop.Cursor outer = outerNodes().at(loop, faceNode);
    if (side.condition().isEmpty()) {
      replace(loop, outer, rotated(loop, outer.get(0, cells.width())));
      return new Patch(atNodes, null, new double[0]);
    }
    BoundaryCondition condition = side.condition().get();
    IntUnaryOperator node = k -> faces.cellNode(faces.firstNode(face) + k);
    State inner = new State(cells.state().read(loop, node), cells.places().node(loop, node));
    replace(
        loop,
        outer,
        beyond(condition, inner, cells.geometry().faceGradient(loop, faceNode).normal()));

    IntUnaryOperator point = k -> faces.firstPoint(face) + k;
    Routine atPoints = cells.program().routine();
    loop = atPoints.loop("boundary", faces.rule(face).size());
    inner = new State(points.read(loop, point), cells.places().facePoint(loop, point));
    replace(
        loop,
        outerPoints().at(loop, point),
        beyond(condition, inner, cells.geometry().facePoint(loop, point).normal()));
    return new Patch(atNodes, atPoints, new double[0]);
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
