package org.bernfem.schemes.internal.conservation.shared.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.toolkit.internal.kernel.Application;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchGather;
import org.bernfem.toolkit.internal.space.FaceLayout;
import org.bernfem.toolkit.internal.space.TraceGather;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * The states on both sides of a batch's faces, at face nodes and at face points. Outer states are
 * gathered from the neighbours; lanes at a boundary or a rotated periodic face are then patched.
 */
public final class FaceStates {

  private final CellProgram cells;
  private final FaceLayout faces;
  private final Region nodes;
  private final Region points;
  private final FaceTurns turns;
  private final Region turnedNodes;
  private final BatchStep turnOwn;
  private final BatchStep turnOuter;
  private final BatchGather neighbours;
  private final Routine ownTraces;
  private final Routine evaluation;
  private final FacePatches patches;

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

    ownTraces = buildOwnTraces();
    turnOwn = turns.areNeeded() ? gatherTurnedTraces() : BatchStep.NONE;
    evaluation = buildEvaluation();
    patches = new FacePatches(cells, outerNodes(), points, outerPoints());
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
      List<Application> onFaces =
          set.stream()
              .map(
                  face ->
                      new Application(
                          values.from(faces.firstPoint(face)), turned.from(faces.firstNode(face))))
              .toList();
      cells.maps().apply(routine, "face moments", faces.rule(set.get(0)).moments(), onFaces);
    }
    return turns.copy(turned, moments, true);
  }

  public FacePatches patches() {
    return patches;
  }

  public FaceTurns turns() {
    return turns;
  }

  /** Fetches the neighbours' coefficients, turned into this cell's frame. */
  public void gather(Frame frame, Batch batch) {
    neighbours.run(frame, batch);
    patches.rotate(frame, batch);
  }

  /** Imposes the boundary conditions on the outer coefficients. */
  public void patchNodes(Frame frame, Batch batch) {
    patches.imposeAtNodes(frame, batch);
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
    patches.imposeAtPoints(frame, batch);
  }

  /** Evaluates both sides at the face points, from their coefficients as they stand. */
  public void evaluateCoefficients(Frame frame, Batch batch) {
    turnOwn.run(frame, batch);
    turnOuter.run(frame, batch);
    frame.run(evaluation);
  }

  /**
   * The states outside at the face points. Before them is room for a vector at each volume point.
   */
  public Region outerPoints() {
    return points.from(faces.pointCount());
  }

  private BatchStep gatherTurnedTraces() {
    TraceGather sources = cells.space().gather();
    BatchGather traces =
        cells.gather(
            cells.state(), turnedNodes, batch -> sources.turnedTraces(batch, faces, cells.width()));
    return traces::run;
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
}
