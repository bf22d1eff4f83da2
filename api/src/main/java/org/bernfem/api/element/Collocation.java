package org.bernfem.api.element;

import org.bernfem.api.linear.LinearMap;

/**
 * Operators of a rule with one point for each basis function. The mass matrix is diagonal in the
 * values at such points, also on a cell that is not affine.
 */
public interface Collocation {
  /** From values at the points to coefficients. */
  LinearMap interpolation();

  /**
   * The negative weak divergence at the points: {@link Quadrature#gradientMoments}, less the face
   * integrals, times the inverse reference mass matrix. The input is the vector field as for {@code
   * gradientMoments}, followed by the outward flux at the points of each face's rule in turn.
   */
  LinearMap negativeDivergence();
}
