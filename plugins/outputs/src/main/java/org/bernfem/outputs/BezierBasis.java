package org.bernfem.outputs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.kernel.SparseMatrix;
import org.bernfem.api.mesh.Shape;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The Bernstein basis of one of VTK's cells. Each is a product of simplices, and its operators act
 * factor by factor, which is quicker and rounds far less than their product would.
 */
final class BezierBasis {
  private final Shape shape;
  private final int degree;
  private final List<int[]> nodes;
  private final List<SparseMatrix> evaluations = new ArrayList<>();
  private final List<SparseMatrix> interpolations = new ArrayList<>();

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
    addFactor(0, simplexAxes);
    for (int axis = simplexAxes; axis < shape.dimension(); axis++) {
      addFactor(axis, axis + 1);
    }
  }

  Shape shape() {
    return shape;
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
    return applyAll(evaluations, coefficients);
  }

  /** From values at the domain points to coefficients. Constants come out exactly. */
  double[] interpolate(double[] values) {
    double[] differences = new double[values.length];
    Arrays.setAll(differences, k -> values[k] - values[0]);
    double[] coefficients = applyAll(interpolations, differences);
    Arrays.setAll(coefficients, k -> coefficients[k] + values[0]);
    return coefficients;
  }

  private static double[] applyAll(List<SparseMatrix> factors, double[] input) {
    double[] result = input;
    for (SparseMatrix factor : factors) {
      result = factor.apply(result);
    }
    return result;
  }

  /** Adds the simplex that spans the axes from {@code start} up to, but without, {@code end}. */
  private void addFactor(int start, int end) {
    Map<List<Integer>, List<Integer>> fibres = new HashMap<>();
    for (int function = 0; function < size(); function++) {
      int[] others = nodes.get(function).clone();
      Arrays.fill(others, start, end, 0);
      fibres
          .computeIfAbsent(Arrays.stream(others).boxed().toList(), key -> new ArrayList<>())
          .add(function);
    }
    SparseMatrix.Builder evaluation = SparseMatrix.builder(size(), size());
    SparseMatrix.Builder interpolation = SparseMatrix.builder(size(), size());
    for (List<Integer> fibre : fibres.values()) {
      List<int[]> indices =
          fibre.stream().map(k -> Arrays.copyOfRange(nodes.get(k), start, end)).toList();
      DMatrixRMaj matrix = new DMatrixRMaj(fibre.size(), fibre.size());
      for (int row = 0; row < fibre.size(); row++) {
        for (int column = 0; column < fibre.size(); column++) {
          matrix.set(row, column, bernstein(indices.get(column), indices.get(row)));
        }
      }
      scatter(matrix, fibre, evaluation);
      CommonOps_DDRM.invert(matrix);
      scatter(matrix, fibre, interpolation);
    }
    evaluations.add(evaluation.build());
    interpolations.add(interpolation.build());
  }

  private static void scatter(DMatrixRMaj block, List<Integer> fibre, SparseMatrix.Builder into) {
    for (int row = 0; row < fibre.size(); row++) {
      for (int column = 0; column < fibre.size(); column++) {
        into.add(fibre.get(row), fibre.get(column), block.get(row, column));
      }
    }
  }

  /** One function of a simplex at the domain point of another. */
  private double bernstein(int[] function, int[] point) {
    double value = 1;
    int remainingPower = degree;
    int remainingIndex = degree;
    for (int axis = 0; axis < function.length; axis++) {
      for (int k = 1; k <= function[axis]; k++) {
        value *= (double) remainingPower / k * point[axis] / degree;
        remainingPower--;
      }
      remainingIndex -= point[axis];
    }
    return value * Math.pow((double) remainingIndex / degree, remainingPower);
  }
}
