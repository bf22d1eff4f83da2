package org.bernfem.space.internal.cells;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.geometry.Direction;
import org.bernfem.space.internal.law.RotatedSides;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Replaces the outer states of the lanes whose face lies at a boundary, or at a rotated periodic
 * side.
 */
final class FacePatches {
  /** The share of the way to its face's centre at which a node takes data that may jump. */
  private static final double INWARD = 1e-6;

  private final CellProgram cells;
  private final DiscreteSpace space;
  private final FaceLayout faces;
  private final List<BoundaryCondition> conditions;

  /** For each face the place of its condition in that list, or -1. */
  private final CellConstants kinds;

  /** Neighbouring faces that one loop patches. */
  private record Run(int first, int end) {
    boolean has(IntPredicate test) {
      return IntStream.range(first, end).anyMatch(test);
    }
  }

  private record Patch(BoundaryCondition condition, Run faces, IntPredicate batches) {}

  /** The cells at a boundary, and those at a side across which vectors are turned. */
  private final int[] rim;

  private final int[] turned;

  private final List<Run> runs;
  private final List<Patch> patches = new ArrayList<>();

  FacePatches(CellProgram cells) {
    this.cells = cells;
    space = cells.space();
    faces = cells.reference().faces();
    conditions = space.boundaries().all().stream().distinct().toList();
    kinds =
        new CellConstants(cells, cell -> Dense.vector(faces.faceCount(), face -> kind(cell, face)));
    // A processor saves the work on the other faces, where a GPU's threads would only wait.
    runs =
        space.device().isProcessor()
            ? IntStream.range(0, faces.faceCount())
                .mapToObj(face -> new Run(face, face + 1))
                .toList()
            : List.of(new Run(0, faces.faceCount()));
    rim = IntStream.range(0, space.mesh().cellCount()).filter(space::isAtBoundary).toArray();
    turned =
        IntStream.range(0, space.mesh().cellCount())
            .filter(cell -> RotatedSides.turnVectors(space.services(), cell))
            .toArray();
    for (BoundaryCondition condition : conditions) {
      int kind = conditions.indexOf(condition);
      for (Run run : runs) {
        patches.add(
            new Patch(
                condition,
                run,
                cells.batchesWith(
                    Arrays.stream(rim)
                        .filter(
                            cell ->
                                space.layout().batchOf(cell).group().equals(cells.group())
                                    && run.has(face -> kind(cell, face) == kind)))));
      }
    }
  }

  private int kind(int cell, int face) {
    return space.mesh().neighbour(cell, face) == Mesh.NO_CELL
        ? conditions.indexOf(space.boundaries().at(cell, face))
        : -1;
  }

  /** The batches that have any. */
  IntPredicate batches() {
    return cells.batchesWith(IntStream.concat(Arrays.stream(rim), Arrays.stream(turned)));
  }

  /** Imposes the conditions on the outer coefficients. */
  Step atNodes(Region outer) {
    return imposing(
        (routine, patch) -> {
          int first = faces.firstNode(patch.faces().first());
          Loop loop = routine.loop("boundary", faces.firstNode(patch.faces().end()) - first);
          IntUnaryOperator faceNode = k -> first + k;
          IntUnaryOperator node = faceNode.andThen(faces::cellNode);
          Place place = cells.places().node(loop, node);
          State inner =
              new State(
                  cells.state().read(loop, node),
                  mayJump(patch.condition())
                      ? withinFace(place, loop, faceNode.andThen(faces::faceOfNode))
                      : place);
          impose(
              patch,
              kinds.get(loop, faceNode.andThen(faces::faceOfNode)),
              inner,
              cells.geometry().faceGradient(loop, faceNode),
              outer.at(loop, faceNode));
        });
  }

  private boolean mayJump(BoundaryCondition condition) {
    int dimension = cells.reference().dimension();
    return dimension > 1
        && condition
            .outerValues(
                space.services().symbolicState(),
                Vec.of(dimension, axis -> Expr.symbol("normal " + axis)))
            .nodes()
            .stream()
            .anyMatch(
                node ->
                    node.operation().isStep()
                        && !Collections.disjoint(node.symbols(), Place.SYMBOLS.subList(0, 3)));
  }

  /**
   * Data that jump on the rim of a face, as at the edge of an inlet, must count as they are within
   * it.
   */
  private Place withinFace(Place node, Loop loop, IntUnaryOperator face) {
    int corners = 1 << (cells.reference().dimension() - 1);
    Vec inward =
        IntStream.range(0, corners)
            .mapToObj(
                k ->
                    cells
                        .places()
                        .node(loop, face.andThen(own -> cornerNode(own, k)))
                        .position()
                        .minus(node.position()))
            .reduce(Vec::plus)
            .orElseThrow();
    return new Place(
        node.position().plus(inward.times(INWARD / corners)), node.time(), node.material());
  }

  /** The node nearest to a corner of a face. A triangle's fourth corner is its first. */
  private int cornerNode(int face, int corner) {
    Element element = cells.reference().element();
    int[] vertices = element.shape().faceVertices(face);
    double[] vertex = element.shape().vertex(vertices[corner % vertices.length]);
    return Collections.min(
        Ints.asList(element.faceNodes(face)),
        Comparator.comparingDouble(node -> Dense.norm(Dense.plus(element.node(node), -1, vertex))));
  }

  /** Imposes them on the outer states at the face points. */
  Step atPoints(Region innerPoints, Region outer) {
    return imposing(
        (routine, patch) -> {
          int first = faces.firstPoint(patch.faces().first());
          Loop loop = routine.loop("boundary", faces.firstPoint(patch.faces().end()) - first);
          IntUnaryOperator point = k -> first + k;
          State inner =
              new State(innerPoints.read(loop, point), cells.places().facePoint(loop, point));
          impose(
              patch,
              kinds.get(loop, point.andThen(faces::faceOfPoint)),
              inner,
              cells.geometry().facePoint(loop, point),
              outer.at(loop, point));
        });
  }

  /** Replaces an entry at each face point of a boundary. */
  Step atPoints(Region innerPoints, Region entries, FaceStates.Rule rule) {
    return imposing(
        (routine, patch) -> {
          int first = faces.firstPoint(patch.faces().first());
          Loop loop = routine.loop("boundary", faces.firstPoint(patch.faces().end()) - first);
          IntUnaryOperator point = k -> first + k;
          State inner =
              new State(innerPoints.read(loop, point), cells.places().facePoint(loop, point));
          Expr isThere =
              kinds
                  .get(loop, point.andThen(faces::faceOfPoint))
                  .equalTo(Expr.of(conditions.indexOf(patch.condition())));
          Vec wanted = rule.at(patch.condition(), loop, point, inner);
          Loop.Cursor entry = entries.at(loop, point);
          entry.set(0, Vec.choose(isThere, wanted, entry.get(0, entries.width())));
        });
  }

  private Step imposing(BiConsumer<Routine, Patch> writer) {
    Step all = Step.none();
    for (Patch patch : patches) {
      Routine routine = cells.program().routine();
      writer.accept(routine, patch);
      all = all.then(Step.of(routine).where(patch.batches()));
    }
    return all;
  }

  private void impose(Patch patch, Expr kind, State inner, Direction outward, Loop.Cursor outer) {
    Vec beyond =
        space
            .balance()
            .beyond(inner.values(), patch.condition().outerValues(inner, outward.normal()));
    outer.set(
        0,
        Vec.choose(
            kind.equalTo(Expr.of(conditions.indexOf(patch.condition()))),
            beyond,
            outer.get(0, cells.width())));
  }

  /** Turns the vectors in entries from across the faces into this cell's frame. */
  Step rotation(Region outerNodes, int entries, IntUnaryOperator faceOfEntry) {
    if (turned.length == 0) {
      return Step.none();
    }
    int dimension = cells.reference().dimension();
    int size = 1 + dimension * dimension;
    // For each face whether it is rotated, and then the matrix by rows.
    CellConstants numbers =
        new CellConstants(
            cells,
            cell ->
                Dense.flat(
                    IntStream.range(0, faces.faceCount())
                        .mapToObj(
                            face ->
                                space
                                    .mesh()
                                    .rotation(cell, face)
                                    .map(
                                        matrix ->
                                            Dense.flat(new double[][] {{1}, Dense.flat(matrix)}))
                                    .orElse(new double[size]))
                        .toArray(double[][]::new)));
    Routine routine = cells.program().routine();
    Loop loop = routine.loop("rotation", entries);
    Vec own =
        Vec.of(
            size, entry -> numbers.get(loop, node -> faceOfEntry.applyAsInt(node) * size + entry));
    Loop.Cursor outer = outerNodes.each(loop);
    Vec values = outer.get(0, cells.width());
    Vec rotated =
        space
            .law()
            .ability(HasVectorVariables.class)
            .orElseThrow()
            .mapVectors(
                values,
                vector ->
                    Vec.of(
                        dimension,
                        row ->
                            own.slice(1 + row * dimension, 1 + (row + 1) * dimension).dot(vector)));
    outer.set(0, Vec.choose(own.get(0), rotated, values));
    return Step.of(routine).where(cells.batchesWith(Arrays.stream(turned)));
  }
}
