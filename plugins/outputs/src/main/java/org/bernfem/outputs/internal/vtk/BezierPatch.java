package org.bernfem.outputs.internal.vtk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.linear.Dense;

/** The part of an element that becomes one of VTK's cells: all of it, or half a pyramid. */
final class BezierPatch {
  private static final double ROUND_OFF = 1e-13;

  private final BezierBasis basis;
  private final double[][] points;
  private final SparseMatrix conversion;

  /** The frame lists the cell's vertices at the patch's origin and at the ends of its axes. */
  private BezierPatch(Element element, BezierBasis basis, List<Integer> frame) {
    this.basis = basis;
    points = Dense.rows(basis.size(), node -> inCell(element.shape(), frame, basis.node(node)));
    double[][] values = Dense.rows(points, element::values);
    conversion = renumbering(element, values).orElseGet(() -> interpolation(values));
  }

  /** The patches that hold an element's functions, and a map of some order, exactly. */
  static List<BezierPatch> covering(Element element, int order, boolean isMirrored) {
    int degree = Math.max(element.degree(), order);
    Shape shape = element.shape();
    BezierBasis basis =
        shape == Shape.PYRAMID
            ? new BezierBasis(Shape.TETRAHEDRON, 2 * degree)
            : new BezierBasis(shape, degree);
    List<List<Integer>> frames =
        switch (shape) {
          case PYRAMID -> List.of(List.of(0, 1, 2, 4), List.of(3, 2, 1, 4));
          case HEXAHEDRON -> List.of(List.of(0, 1, 2, 4));
          default -> List.of(IntStream.rangeClosed(0, shape.dimension()).boxed().toList());
        };
    return frames.stream()
        .map(frame -> new BezierPatch(element, basis, isMirrored ? mirrored(frame) : frame))
        .toList();
  }

  BezierBasis basis() {
    return basis;
  }

  /** The images of the domain points, by {@code [axis][node]}. */
  double[][] positions(CellMap map) {
    return Dense.transposed(Dense.rows(points, map::position));
  }

  /** The nodes that lie on a face of the element's shape. */
  IntStream nodesOn(Shape shape, int face) {
    double[] corner = shape.vertex(shape.faceVertices(face)[0]);
    return IntStream.range(0, points.length)
        .filter(
            node ->
                Math.abs(Dense.dot(shape.faceNormal(face), Dense.plus(points[node], -1, corner)))
                    < ROUND_OFF);
  }

  /** From the element's coefficients to the patch's. */
  double[] convert(double[] coefficients) {
    return conversion.apply(coefficients);
  }

  /** Reverses an interval, and swaps the first two axes of any other shape. */
  private static List<Integer> mirrored(List<Integer> frame) {
    List<Integer> swapped = new ArrayList<>(frame);
    Collections.swap(swapped, 1, frame.size() == 2 ? 0 : 2);
    return swapped;
  }

  private static double[] inCell(Shape shape, List<Integer> frame, double[] inPatch) {
    double[] origin = shape.vertex(frame.get(0));
    double[] point = origin.clone();
    for (int k = 0; k < inPatch.length; k++) {
      Dense.addTo(point, inPatch[k], Dense.plus(shape.vertex(frame.get(k + 1)), -1, origin));
    }
    return point;
  }

  /** The permutation, if the element has the patch's own functions: it copies without rounding. */
  private Optional<SparseMatrix> renumbering(Element element, double[][] values) {
    if (element.size() != points.length) {
      return Optional.empty();
    }
    SparseMatrix.Builder permutation = SparseMatrix.builder(points.length, points.length);
    for (int function = 0; function < points.length; function++) {
      double[] domainPoint = element.node(function);
      double[] unit =
          Dense.vector(points.length, node -> isClose(points[node], domainPoint) ? 1 : 0);
      if (!isClose(basis.evaluate(unit), column(values, function))) {
        return Optional.empty();
      }
      addColumn(permutation, function, unit);
    }
    return Optional.of(permutation.build());
  }

  private SparseMatrix interpolation(double[][] values) {
    SparseMatrix.Builder matrix = SparseMatrix.builder(points.length, values[0].length);
    for (int function = 0; function < values[0].length; function++) {
      addColumn(matrix, function, basis.interpolate(column(values, function)));
    }
    return matrix.build();
  }

  private static void addColumn(SparseMatrix.Builder matrix, int column, double[] entries) {
    for (int row = 0; row < entries.length; row++) {
      if (Math.abs(entries[row]) > ROUND_OFF) {
        matrix.add(row, column, entries[row]);
      }
    }
  }

  static double[] column(double[][] matrix, int column) {
    return Dense.vector(matrix.length, row -> matrix[row][column]);
  }

  private static boolean isClose(double[] first, double[] second) {
    return IntStream.range(0, first.length)
        .allMatch(k -> Math.abs(first[k] - second[k]) < ROUND_OFF);
  }
}
