package org.bernfem.toolkit.bernstein;

import org.bernfem.api.linear.LinearMap;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * The conical product rule on the unit simplex, and the sum-factored algorithms on its points
 * (Kirby, (3.6) to (3.12)). For degree n and about as many points a direction, each takes
 * O(n^(d+1)) operations. Points are numbered with the first axis fastest, and coefficients as
 * {@link SimplexBasis} does.
 */
public final class StroudRule {
  private final CollapsedGrid grid;

  /**
   * The rule that is exact to degree {@code 2 pointsPerDirection - 1}. In one dimension it is
   * Gauss-Legendre.
   *
   * @throws IllegalArgumentException if the dimension is negative, or there is no point
   */
  public StroudRule(int dimension, int pointsPerDirection) {
    grid = CollapsedGrid.of(dimension, pointsPerDirection, axis -> axis);
  }

  /** The number of points. */
  public int size() {
    return grid.size();
  }

  /** A point's Cartesian coordinates. */
  public double[] point(int index) {
    return grid.point(index);
  }

  /** A point's weight. The weights are positive, and sum to the unit simplex's measure. */
  public double weight(int index) {
    double weight = 1;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      weight *= grid.weight(index, axis);
    }
    return weight;
  }

  /** From coefficients of a degree to values at the points. */
  public LinearMap evaluation(int degree) {
    return grid.sweeps(new SimplexBasis(grid.dimension(), degree), /* isWeighted= */ false);
  }

  /** From values at the points to their integrals against the basis of a degree. */
  public LinearMap moments(int degree) {
    return grid.sweeps(new SimplexBasis(grid.dimension(), degree), /* isWeighted= */ true)
        .transposed();
  }

  /**
   * From a vector field at {@code [point * dimension + axis]} to its integrals against the
   * gradients of the basis of a degree.
   */
  public LinearMap gradientMoments(int degree) {
    SimplexBasis basis = new SimplexBasis(grid.dimension(), degree);
    return LinearMaps.alongAxis(grid.dimension(), moments(basis.gradientBasis().degree()), 1)
        .then(LinearMap.of(basis.gradient().transposed()));
  }
}
