package org.bernfem.dg.internal.gradient;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.bernfem.api.element.Collocation;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * An element's maps for terms with derivatives. Reference vectors at the volume points are numbered
 * by point and then axis. The trace and the lift are adjoint, which makes diffusion symmetric.
 */
final class GradientMaps {
  private final CellProgram cells;
  private final Element element;
  private final Quadrature rule;
  private final FaceLayout faces;
  private final int dimension;

  /** Where the rule collocates, its weak divergence holds the derivatives and the lifts. */
  private final Optional<SparseMatrix> divergence;

  GradientMaps(CellProgram cells) {
    this.cells = cells;
    element = cells.reference().element();
    rule = cells.reference().rule();
    faces = cells.reference().faces();
    dimension = cells.reference().dimension();
    divergence = rule.collocation().map(own -> own.negativeDivergence().product());
  }

  /** Appends the reference gradient of the state, whose values at the points are known. */
  Region gradient(Routine routine, Region values) {
    return divergence.isPresent()
        ? applied(routine, "slopes", LinearMap.of(derivatives()), values)
        : applied(
            routine,
            "slopes",
            rule.gradientMoments()
                .transposed()
                .then(
                    LinearMap.of(
                        SparseMatrix.diagonal(
                            rule.size() * dimension, k -> 1 / rule.weight(k / dimension)))),
            cells.state());
  }

  /** The physical gradients times the ratio of measures, at point k in iteration k. */
  List<Vec> scaledGradients(Loop loop, List<Region> summands) {
    List<Vec> directions = cells.geometry().fluxDirections(loop);
    List<Vec> gradients = new ArrayList<>(Gradients.zero(cells.width(), dimension));
    for (int axis = 0; axis < dimension; axis++) {
      int along = axis;
      Vec slopes =
          summands.stream()
              .map(own -> own.read(loop, point -> point * dimension + along))
              .reduce(Vec::plus)
              .orElseThrow();
      for (int k = 0; k < gradients.size(); k++) {
        gradients.set(k, gradients.get(k).plus(directions.get(axis).times(slopes.get(k))));
      }
    }
    return gradients;
  }

  /** Writes the reference gradient that jumps at the face points add. */
  Step lift(FaceStates states, Region jumps, Region into) {
    Routine routine = cells.program().routine();
    if (divergence.isPresent()) {
      cells
          .maps()
          .apply(routine, "lift", LinearMap.of(pointLifts((point, facePoint) -> 1)), jumps, into);
      return Step.of(routine);
    }
    Routine onFaces = cells.program().routine();
    Region moments = cells.scratch(jumps.width());
    Step turning = states.appendMoments(onFaces, jumps, moments);
    LinearMap projection =
        LinearMaps.alongAxis(dimension, element.inverseMass().then(rule.evaluation()), 1);
    cells.maps().apply(routine, "lift", LinearMap.of(normals()).then(projection), moments, into);
    return Step.of(onFaces).then(turning).then(routine);
  }

  /**
   * Appends the outward trace of a reference flux's projection, with an entry for each face node.
   * On a face that {@link #collocates} those are values at its points, and else coefficients.
   * Either kind can be matched with the neighbour's.
   */
  Region trace(Routine routine, Region fluxes) {
    if (divergence.isPresent()) {
      return applied(
          routine,
          "traces",
          LinearMap.of(
              pointLifts((point, facePoint) -> rule.weight(point) / faces.weight(facePoint))
                  .transposed()),
          fluxes);
    }
    LinearMap map =
        LinearMaps.alongAxis(dimension, rule.moments().then(element.inverseMass()), 1)
            .then(LinearMap.of(normals().transposed()));
    return applied(routine, "traces", evaluation(true).map(map::then).orElse(map), fluxes);
  }

  /** From such entries to values at the face points, unless they are those. */
  Optional<LinearMap> toPoints() {
    return evaluation(false);
  }

  /** From a face's entries to coefficients. */
  LinearMap toCoefficients(int face) {
    return collocates(face)
        ? faces
            .rule(face)
            .collocation()
            .map(Collocation::interpolation)
            .orElseGet(
                () -> LinearMaps.of(DenseFactors.inverse(faces.rule(face).evaluation().dense())))
        : LinearMap.of(SparseMatrix.identity(faces.nodeCount(face)));
  }

  /** The way back. */
  LinearMap toEntries(int face) {
    return collocates(face)
        ? faces.rule(face).evaluation()
        : LinearMap.of(SparseMatrix.identity(faces.nodeCount(face)));
  }

  private boolean collocates(int face) {
    return element.shape().faceShape(face) != Shape.TRIANGLE
        && faces.rule(face).size() == faces.nodeCount(face);
  }

  /** Evaluates the faces that collocate, or the others. */
  private Optional<LinearMap> evaluation(boolean ofCollocating) {
    List<Integer> all = IntStream.range(0, faces.faceCount()).boxed().toList();
    return all.stream().noneMatch(face -> collocates(face) == ofCollocating)
        ? Optional.empty()
        : Optional.of(
            LinearMaps.blockDiagonal(
                all.stream()
                    .map(
                        face ->
                            collocates(face) == ofCollocating
                                ? faces.rule(face).evaluation()
                                : LinearMap.of(SparseMatrix.identity(faces.nodeCount(face))))
                    .toList()));
  }

  private Region applied(Routine routine, String name, LinearMap map, Region input) {
    Region image = cells.scratch(input.width());
    cells.maps().apply(routine, name, map, input, image);
    return image;
  }

  /** From face nodes to the cell's nodes, times each component of the reference normal. */
  private SparseMatrix normals() {
    SparseMatrix.Builder matrix =
        SparseMatrix.builder(element.size() * dimension, faces.nodeCount());
    for (int node = 0; node < faces.nodeCount(); node++) {
      double[] normal = element.shape().faceNormal(faces.faceOfNode(node));
      for (int axis = 0; axis < dimension; axis++) {
        if (normal[axis] != 0) {
          matrix.add(faces.cellNode(node) * dimension + axis, node, normal[axis]);
        }
      }
    }
    return matrix.build();
  }

  private SparseMatrix derivatives() {
    int size = rule.size() * dimension;
    SparseMatrix.Builder matrix = SparseMatrix.builder(size, rule.size());
    divergence
        .orElseThrow()
        .forEach(
            (point, column, value) -> {
              if (column < size) {
                matrix.add(
                    column, point, value * (rule.weight(point) / rule.weight(column / dimension)));
              }
            });
    return matrix.build();
  }

  private SparseMatrix pointLifts(ToDoubleBiFunction<Integer, Integer> scale) {
    int size = rule.size() * dimension;
    SparseMatrix.Builder matrix = SparseMatrix.builder(size, faces.pointCount());
    divergence
        .orElseThrow()
        .forEach(
            (point, column, value) -> {
              for (int axis = 0; column >= size && axis < dimension; axis++) {
                double normal = element.shape().faceNormal(faces.faceOfPoint(column - size))[axis];
                if (normal != 0) {
                  matrix.add(
                      point * dimension + axis,
                      column - size,
                      -normal * value * scale.applyAsDouble(point, column - size));
                }
              }
            });
    return matrix.build();
  }
}
