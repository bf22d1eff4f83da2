package org.bernfem.outputs.internal.vtk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.bernstein.BezierSimplex;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * Subdivides Bezier cells, and passes their control nets on as straight cells, for viewers that
 * know no others (Ainsworth, Jiang and Sánchez, section 3.3). Each level brings a net four times
 * closer to its polynomial.
 */
final class RefinedNets {
  private final int levels;
  private final Map<List<Integer>, List<Net>> netsByKind = new ConcurrentHashMap<>();

  /** One part of a cell: the map to its coefficients, and its straight cells by their corners. */
  private record Net(LinearMap restriction, List<List<Integer>> cells) {}

  RefinedNets(int levels) {
    this.levels = levels;
  }

  /** The number of straight cells that one of a degree turns into. */
  long cellCount(Shape shape, int degree) {
    return (long) Math.pow(degree << levels, shape.dimension());
  }

  /** Passes on the straight cells of a Bezier cell, whose rows are in VTK's order. */
  void emit(
      BezierBasis basis,
      int material,
      double[][] controlPoints,
      double[][] fields,
      VtkCells.Sink sink) {
    Shape shape = basis.shape();
    for (Net net :
        netsByKind.computeIfAbsent(
            List.of(shape.vertexCount(), basis.degree()), absent -> nets(shape, basis.degree()))) {
      double[][] points = Dense.rows(controlPoints, net.restriction()::apply);
      double[][] values = Dense.rows(fields, net.restriction()::apply);
      for (List<Integer> corners : net.cells()) {
        sink.accept(
            shape,
            material,
            columns(points, corners),
            columns(values, corners),
            IntStream.range(0, corners.size()).toArray());
      }
    }
  }

  private static double[][] columns(double[][] rows, List<Integer> chosen) {
    return Dense.rows(rows, row -> chosen.stream().mapToDouble(k -> row[k]).toArray());
  }

  private List<Net> nets(Shape shape, int degree) {
    SimplexBasis simplex = new SimplexBasis(shape == Shape.TRIANGLE ? 2 : 1, degree);
    ToIntFunction<int[]> number =
        node ->
            shape == Shape.TRIANGLE
                ? simplex.number(new int[] {0, node[0], node[1]})
                : node[0] + (degree + 1) * node[1];
    List<int[]> vtkNodes = VtkOrder.nodes(shape, degree);
    int[] vtkNumbers = new int[vtkNodes.size()];
    for (int k = 0; k < vtkNumbers.length; k++) {
      vtkNumbers[number.applyAsInt(vtkNodes.get(k))] = k;
    }
    List<List<Integer>> cells = cells(shape, degree, number);
    List<Net> nets = new ArrayList<>();
    List<LinearMap> parts = parts(simplex);
    for (LinearMap alongX : parts) {
      for (LinearMap alongY :
          shape == Shape.QUADRILATERAL ? parts : List.of(LinearMap.of(SparseMatrix.identity(1)))) {
        LinearMap restriction = LinearMaps.tensorProduct(List.of(alongX, alongY));

        restriction = LinearMaps.readingFrom(restriction, vtkNumbers.length, k -> vtkNumbers[k]);
        nets.add(new Net(restriction, cells));
      }
    }
    return nets;
  }

  /** The map to each part's coefficients, found by subdividing each function. */
  private List<LinearMap> parts(SimplexBasis basis) {
    List<List<BezierSimplex>> byFunction = new ArrayList<>();
    for (int function = 0; function < basis.size(); function++) {
      double[] unit = Dense.unit(basis.size(), function);
      List<BezierSimplex> parts = List.of(new BezierSimplex(basis, unit));
      for (int level = 0; level < levels; level++) {
        parts = parts.stream().flatMap(part -> part.subdivided().stream()).toList();
      }
      byFunction.add(parts);
    }
    IntFunction<double[][]> columns =
        part -> Dense.rows(basis.size(), k -> byFunction.get(k).get(part).coefficients());
    return IntStream.range(0, byFunction.get(0).size())
        .mapToObj(part -> LinearMaps.of(Dense.transposed(columns.apply(part))))
        .toList();
  }

  private static List<List<Integer>> cells(Shape shape, int degree, ToIntFunction<int[]> number) {
    List<List<int[]>> cells = new ArrayList<>();
    for (int y = 0; y < (shape == Shape.INTERVAL ? 1 : degree); y++) {
      for (int x = 0; x < (shape == Shape.TRIANGLE ? degree - y : degree); x++) {
        List<int[]> square =
            List.of(
                new int[] {x, y},
                new int[] {x + 1, y},
                new int[] {x + 1, y + 1},
                new int[] {x, y + 1});
        cells.add(
            shape == Shape.TRIANGLE
                ? List.of(square.get(0), square.get(1), square.get(3))
                : square.subList(0, shape.vertexCount()));
        if (shape == Shape.TRIANGLE && x + y + 1 < degree) {
          cells.add(square.subList(1, 4));
        }
      }
    }
    return cells.stream()
        .map(corners -> corners.stream().map(number::applyAsInt).toList())
        .toList();
  }
}
