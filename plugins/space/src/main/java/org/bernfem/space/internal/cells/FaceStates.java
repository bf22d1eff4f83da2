package org.bernfem.space.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.maps.Application;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * The states on both sides of a batch's faces, at face nodes and at face points. Outer states are
 * gathered from the neighbours; lanes at a boundary or a rotated periodic face are then patched.
 */
public final class FaceStates {

  private final CellProgram cells;
  private final FaceLayout faces;
  private final Region outerNodes;

  /** The inner states, then the outer ones. */
  private final Region points;

  private final FaceTurns turns;
  private final FacePatches patches;
  private final Step gathering;
  private final Step nodePatches;
  private final Step evaluation;
  private final Step pointPatches;

  public FaceStates(CellProgram cells) {
    this.cells = cells;
    faces = cells.reference().faces();
    outerNodes = cells.scratch(cells.width());
    points = cells.scratch(cells.width());
    turns = new FaceTurns(cells);
    patches = new FacePatches(cells);
    gathering =
        cells
            .gather(
                cells.state(),
                outerNodes,
                faces.nodeCount(),
                batch -> cells.space().gather().neighbours(batch, faces, cells.width()))
            .then(rotationAtNodes(outerNodes))
            .then(cells.hangingFaces().map(this::tracesAcross).orElse(Step.none()));
    nodePatches =
        cells
            .hangingFaces()
            .map(this::partnersAcross)
            .orElse(Step.none())
            .then(patches.atNodes(outerNodes));
    evaluation = buildEvaluation();
    pointPatches = patches.atPoints(points, outerPoints());
  }

  /**
   * A coarser neighbour shows its own function, and finer ones show their projection. That need not
   * be physical.
   */
  private Step tracesAcross(HangingFaces hanging) {
    Region coarser = cells.scratch(cells.width());
    Region finer = cells.scratch(cells.width());
    return Step.inTurn(
        hanging.fromCoarser(hanging.state(), face -> hanging.split(face).subdivision(), coarser),
        rotationAtNodes(coarser).where(hanging.fineBatches()),
        hanging.replaceWhereFine(same -> same, coarser, outerNodes),
        hanging.fromFiner(hanging.state(), face -> hanging.split(face).projection(), finer),
        rotationAtNodes(finer).where(hanging.coarseBatches()),
        hanging.replaceWhereSplit(same -> same, finer, outerNodes));
  }

  /** For the pairs, a fine node faces its partner, and a coarse one the mean of its partners. */
  private Step partnersAcross(HangingFaces hanging) {
    Region coarser = cells.scratch(cells.width());
    Region finer = cells.scratch(cells.width());
    return Step.inTurn(
        hanging.fromPartner(hanging.state(), coarser),
        rotationAtNodes(coarser).where(hanging.fineBatches()),
        hanging.replaceWhereFine(same -> same, coarser, outerNodes),
        hanging.fromFiner(hanging.state(), face -> hanging.split(face).sum(), finer),
        rotationAtNodes(finer).where(hanging.coarseBatches()),
        hanging.replaceWhereSplit(
            sum -> sum.times(1.0 / hanging.split(0).partCount()), finer, outerNodes));
  }

  /** The neighbours' coefficients by face node, after {@link #gather} and {@link #patchNodes}. */
  public Region outerNodes() {
    return outerNodes;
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
  public Step appendMoments(Routine routine, Region values, Region moments) {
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

  /** Turns the vectors in an entry for each face into this cell's frame. */
  public Step rotation(Region byFace) {
    return patches.rotation(byFace, faces.faceCount(), face -> face);
  }

  /**
   * Evaluates the inner side alone at the face points. It leaves any outer coefficients as they
   * are.
   */
  public Step evaluateInside() {
    Routine routine = cells.program().routine();
    Region turned = turns.turned(outerNodes, 1);
    for (List<Integer> set : faces.congruentFaces()) {
      LinearMap map = faces.rule(set.get(0)).evaluation();
      if (turns.areNeeded()) {
        cells
            .maps()
            .apply(
                routine,
                "face values",
                map,
                set.stream()
                    .map(
                        face ->
                            new Application(
                                turned.from(faces.firstNode(face)),
                                points.from(faces.firstPoint(face))))
                    .toList());
      } else {
        appendEvaluationInPlace(routine, map, set);
      }
    }
    return turnedTraces(turned).then(routine);
  }

  private Step turnedTraces(Region into) {
    return turns.areNeeded()
        ? cells.gather(
            cells.state(),
            into,
            faces.nodeCount(),
            batch -> cells.space().gather().turnedTraces(batch, faces, cells.width()))
        : Step.none();
  }

  /** What a boundary condition makes of an entry at a face point. */
  public interface Rule {
    Vec at(BoundaryCondition condition, Loop loop, IntUnaryOperator point, State inner);
  }

  /** Replaces the entries at the face points that lie on a boundary, after {@link #evaluate}. */
  public Step atBoundaryPoints(Region entries, Rule rule) {
    return patches.atPoints(points, entries, rule);
  }

  /** Turns the vectors at the start of an entry for each face node into this cell's frame. */
  public Step rotationAtNodes(Region byNode) {
    return patches.rotation(byNode, faces.nodeCount(), faces::faceOfNode);
  }

  /** The batches with a face at a boundary or a rotated periodic side. */
  public IntPredicate patchedBatches() {
    return patches.batches();
  }

  public FaceTurns turns() {
    return turns;
  }

  /** Fetches the neighbours' coefficients, turned into this cell's frame. */
  public Step gather() {
    return gathering;
  }

  /** Makes the outer coefficients those of the pairs, at boundaries and at hanging faces. */
  public Step patchNodes() {
    return nodePatches;
  }

  /** Like {@link #patchNodes}, but with the cell's own coefficients in place of its neighbours'. */
  public Step imposeOnOwnNodes() {
    Routine routine = cells.program().routine();
    Loop copy = routine.loop("own traces", faces.nodeCount());
    outerNodes.each(copy).set(0, cells.state().read(copy, faces::cellNode));
    return Step.of(routine).then(nodePatches);
  }

  /** Evaluates both sides at the face points, and imposes the boundary conditions there. */
  public Step evaluate() {
    return evaluation.then(pointPatches);
  }

  /** Evaluates both sides at the face points, from their coefficients as they stand. */
  public Step evaluateCoefficients() {
    return evaluation;
  }

  /** The states outside at the face points. */
  public Region outerPoints() {
    return points.from(faces.pointCount());
  }

  private Step buildEvaluation() {
    Region inner = turns.turned(outerNodes, 2);
    Region outer = turns.areNeeded() ? inner.from(faces.nodeCount()) : outerNodes;
    Routine routine = cells.program().routine();
    for (List<Integer> set : faces.congruentFaces()) {
      LinearMap map = faces.rule(set.get(0)).evaluation();
      List<Application> sides = new ArrayList<>();
      for (int face : set) {
        if (turns.areNeeded()) {
          sides.add(
              new Application(
                  inner.from(faces.firstNode(face)), points.from(faces.firstPoint(face))));
        }
        sides.add(
            new Application(
                outer.from(faces.firstNode(face)), outerPoints().from(faces.firstPoint(face))));
      }
      cells.maps().apply(routine, "face values", map, sides);
      if (!turns.areNeeded()) {
        appendEvaluationInPlace(routine, map, set);
      }
    }
    return turnedTraces(inner).then(turns.copy(outerNodes, outer, false)).then(routine);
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
