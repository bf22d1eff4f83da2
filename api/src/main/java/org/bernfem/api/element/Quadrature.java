package org.bernfem.api.element;

import java.util.Optional;
import org.bernfem.api.linear.LinearMap;

/** A rule with positive weights on a reference cell, and an element's operators on its points. */
public interface Quadrature {
  /** The number of points. */
  int size();

  /** A point's reference coordinates, in an array that belongs to the caller. */
  double[] point(int index);

  /** A point's weight. The weights sum to the reference cell's measure. */
  double weight(int index);

  /** From coefficients to values at the points. */
  LinearMap evaluation();

  /** From values at the points to their integrals against each basis function. */
  LinearMap moments();

  /**
   * From a vector field, at {@code [point * dimension + axis]}, to its integrals against each basis
   * function's reference gradient.
   */
  LinearMap gradientMoments();

  /** The shortcuts that exist if the values at the points determine the function. */
  default Optional<Collocation> collocation() {
    return Optional.empty();
  }

  /**
   * A quicker way to element matrices than a sum over the points for each entry, if there is one.
   */
  default Optional<MatrixRule> matrices() {
    return Optional.empty();
  }
}
