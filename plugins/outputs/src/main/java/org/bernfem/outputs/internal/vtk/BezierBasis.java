package org.bernfem.outputs.internal.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;

/**
 * The Bernstein basis of one of VTK's cells. Each is a product of simplices, and its operators act
 * factor by factor, which is quicker and rounds far less than their product would.
 */
final class BezierBasis {
  private final Shape shape;
  private final int degree;
  private final List<int[]> nodes;
  private final LinearMap evaluation;
  private final LinearMap interpolation;

  BezierBasis(Shape shape, int degree) {
    this.shape = shape;
    this.degree = degree;
    nodes = VtkOrder.nodes(shape, degree);
    int simplexAxes =
        switch (shape) {
          case TETRAHEDRON -> 3;
          case TRIANGLE, PRISM -> 2;
          default -> 1;
        };
    List<SparseMatrix> evaluations = new ArrayList<>();
    List<SparseMatrix> interpolations = new ArrayList<>();
    for (int end = simplexAxes; end <= shape.dimension(); end++) {
      addFactor(end == simplexAxes ? 0 : end - 1, end, evaluations, interpolations);
    }
    evaluation = new LinearMap(evaluations);
    interpolation = new LinearMap(interpolations);
  }

  Shape shape() {
    return shape;
  }

  int degree() {
    return degree;
  }

  int size() {
    return nodes.size();
  }

  /** A function's domain point. */
  double[] node(int function) {
    return Arrays.stream(nodes.get(function), 0, shape.dimension())
        .mapToDouble(index -> (double) index / degree)
        .toArray();
  }

  /** From coefficients to values at the domain points. */
  double[] evaluate(double[] coefficients) {
    return evaluation.apply(coefficients);
  }

  /** From values at the domain points to coefficients. Constants come out exactly. */
  double[] interpolate(double[] values) {
    double[] differences = Dense.vector(values.length, k -> values[k] - values[0]);
    double[] coefficients = interpolation.apply(differences);
    Arrays.setAll(coefficients, k -> coefficients[k] + values[0]);
    return coefficients;
  }

  /** Adds the simplex that spans the axes from {@code start} up to, but without, {@code end}. */
  private void addFactor(
      int start, int end, List<SparseMatrix> evaluations, List<SparseMatrix> interpolations) {
    Map<List<Integer>, List<Integer>> fibres = new HashMap<>();
    for (int function = 0; function < size(); function++) {
      int[] others = nodes.get(function).clone();
      Arrays.fill(others, start, end, 0);
      fibres
          .computeIfAbsent(Arrays.stream(others).boxed().toList(), key -> new ArrayList<>())
          .add(function);
    }
    SimplexBasis simplex = new SimplexBasis(end - start, degree);
    double[][] values =
        Dense.rows(simplex.indices(), index -> simplex.values(simplex.domainPoint(index)));
    int[] numbers =
        nodes.stream().mapToInt(node -> simplex.number(multiIndex(node, start, end))).toArray();
    evaluations.add(alongFibres(values, fibres.values(), numbers));
    interpolations.add(alongFibres(DenseFactors.inverse(values), fibres.values(), numbers));
  }

  private int[] multiIndex(int[] node, int start, int end) {
    int origin = degree - Arrays.stream(node, start, end).sum();
    return IntStream.concat(IntStream.of(origin), Arrays.stream(node, start, end)).toArray();
  }

  /** Applies a simplex's matrix, in which functions have the given numbers, to each fibre. */
  private SparseMatrix alongFibres(
      double[][] block, Collection<List<Integer>> fibres, int[] numbers) {
    SparseMatrix.Builder matrix = SparseMatrix.builder(size(), size());
    for (List<Integer> fibre : fibres) {
      for (int row : fibre) {
        for (int column : fibre) {
          matrix.add(row, column, block[numbers[row]][numbers[column]]);
        }
      }
    }
    return matrix.build();
  }
}
