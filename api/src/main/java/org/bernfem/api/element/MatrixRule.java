package org.bernfem.api.element;

/** Computes an element's matrices on the reference cell. It is safe to call from any thread. */
public interface MatrixRule {
  /**
   * The matrix of the form ∫ Σ c[a][b] (D_a test) (D_b trial), by rows of test functions. D_0 is
   * the identity, and D_1 to D_d are the derivatives along the reference axes.
   *
   * @param coefficients each c[a][b] as no number for zero, one for a constant, or else one for
   *     each point of the quadrature rule
   */
  double[] matrix(double[][][] coefficients);
}
