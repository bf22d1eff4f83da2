package org.bernfem.toolkit.bernstein;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.kernel.LinearMap;
import org.bernfem.api.kernel.SparseMatrix;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.polynomial.GaussJacobi;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * The conical product rule on the unit simplex, and the sum-factored algorithms on its points
 * (Kirby, (3.6) to (3.12)). The Duffy map turns a Bernstein polynomial into a product of
 * one-dimensional ones, so each algorithm is one sweep for each axis. Points are numbered with the
 * first axis fastest.
 */
public final class StroudRule {
  private final int dimension;
  private final int pointsPerDirection;
  private final List<GaussJacobi> axes;

  /** The rule that is exact to degree {@code 2 pointsPerDirection - 1}. */
  public StroudRule(int dimension, int pointsPerDirection) {
    this.dimension = dimension;
    this.pointsPerDirection = pointsPerDirection;
    axes =
        IntStream.range(0, dimension)
            .mapToObj(k -> new GaussJacobi(pointsPerDirection, k))
            .toList();
  }

  public int size() {
    return stride(dimension);
  }

  public double[] point(int index) {
    double[] point = new double[dimension];
    double remainder = 1;
    for (int axis = dimension - 1; axis >= 0; axis--) {
      double t = axes.get(axis).point(index / stride(axis) % pointsPerDirection);
      point[axis] = remainder * t;
      remainder *= 1 - t;
    }
    return point;
  }

  public double weight(int index) {
    double weight = 1;
    for (int axis = 0; axis < dimension; axis++) {
      weight *= axes.get(axis).weight(index / stride(axis) % pointsPerDirection);
    }
    return weight;
  }

  /** From coefficients of a degree to values at the points. */
  public LinearMap evaluation(int degree) {
    return sweeps(new SimplexBasis(dimension, degree), false);
  }

  /** From values at the points to their integrals against the basis of a degree. */
  public LinearMap moments(int degree) {
    return sweeps(new SimplexBasis(dimension, degree), true).transposed();
  }

  /**
   * From a vector field at {@code [point * dimension + axis]} to its integrals against gradients.
   */
  public LinearMap gradientMoments(int degree) {
    SimplexBasis basis = new SimplexBasis(dimension, degree);
    return LinearMaps.alongAxis(dimension, moments(basis.gradientBasis().degree()), 1)
        .then(LinearMap.of(basis.gradient().transposed()));
  }

  private LinearMap sweeps(SimplexBasis basis, boolean weighted) {
    if (basis.dimension() == 0) {
      return LinearMap.of(SparseMatrix.identity(1));
    }
    int axis = basis.dimension() - 1;
    GaussJacobi rule = axes.get(axis);
    double[][] table = new double[rule.size()][];
    SimplexBasis line = new SimplexBasis(1, basis.degree());
    Arrays.setAll(
        table,
        k ->
            Dense.scaled(weighted ? rule.weight(k) : 1, line.values(new double[] {rule.point(k)})));
    LinearMap lastAxis = LinearMaps.alongAxis(stride(axis), LinearMaps.of(table), 1);
    if (axis == 0) {
      return lastAxis;
    }
    List<LinearMap> blocks =
        IntStream.rangeClosed(0, basis.degree())
            .mapToObj(last -> sweeps(basis.block(last), weighted))
            .toList();
    return LinearMaps.blockDiagonal(blocks).then(lastAxis);
  }

  private int stride(int axis) {
    return (int) Math.pow(pointsPerDirection, axis);
  }
}
