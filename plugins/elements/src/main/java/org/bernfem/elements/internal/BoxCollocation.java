package org.bernfem.elements.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.element.Collocation;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * A box of degree p at its (p + 1)^d Gauss or Lobatto points, through their Lagrange polynomials.
 */
record BoxCollocation(int dimension, Quadrature rule) implements Collocation {

  @Override
  public LinearMap interpolation() {
    double[][] evaluation = rule.evaluation().dense();
    return LinearMaps.tensorProduct(
        Collections.nCopies(dimension, LinearMaps.of(DenseFactors.inverse(evaluation))));
  }

  @Override
  public LinearMap negativeDivergence() {
    int size = rule.size();
    TensorIndex points = new TensorIndex(Collections.nCopies(dimension, size));
    int facePoints = points.size() / size;
    int firstFaceFlux = points.size() * dimension;
    LinearMap line = LinearMaps.of(alongLine());
    List<LinearMap> terms = new ArrayList<>();
    List<Integer> sources = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      int faster = points.stride(axis);
      int slower = facePoints / faster;
      terms.add(LinearMaps.alongAxis(faster, line, slower));
      for (int outer = 0; outer < slower; outer++) {
        for (int k = 0; k < size + 2; k++) {
          for (int inner = 0; inner < faster; inner++) {
            sources.add(
                k < size
                    ? (inner + faster * (k + size * outer)) * dimension + axis
                    : firstFaceFlux + (2 * axis + k - size) * facePoints + inner + faster * outer);
          }
        }
      }
    }
    return LinearMaps.readingFrom(LinearMaps.sum(terms), sources.size(), sources::get);
  }

  /** The columns are the flux at each point of a line, then the outward flux at its two ends. */
  private double[][] alongLine() {
    int size = rule.size();
    double[][] matrix = new double[size][size + 2];
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < size; k++) {
        matrix[i][k] = lagrangeSlope(i, k) * rule.weight(k) / rule.weight(i);
      }
      matrix[i][size] = -lagrangeWithout(i, i, 0) / rule.weight(i);
      matrix[i][size + 1] = -lagrangeWithout(i, i, 1) / rule.weight(i);
    }
    return matrix;
  }

  private double lagrangeSlope(int function, int point) {
    return IntStream.range(0, rule.size())
        .filter(root -> root != function)
        .mapToDouble(
            root ->
                lagrangeWithout(function, root, rule.point(point)[0])
                    / (rule.point(function)[0] - rule.point(root)[0]))
        .sum();
  }

  /** A Lagrange polynomial at t, leaving out the factor of one root. */
  private double lagrangeWithout(int function, int omitted, double t) {
    double product = 1;
    for (int root = 0; root < rule.size(); root++) {
      if (root != function && root != omitted) {
        product *= (t - rule.point(root)[0]) / (rule.point(function)[0] - rule.point(root)[0]);
      }
    }
    return product;
  }
}
