package org.bernfem.toolkit.internal.polynomial;

/** The polynomials that are orthogonal on (0, 1) for the weight (1 - t)^a t^b. */
public final class JacobiPolynomials {
  private JacobiPolynomials() {}

  /** The Bernstein coefficients of one, in its own degree: Ainsworth, Jiang and Sánchez, (12). */
  public static double[] coefficients(int degree, int a, int b) {
    double[] coefficients = new double[degree + 1];
    for (int i = 0; i <= degree; i++) {
      double sign = (degree - i) % 2 == 0 ? 1 : -1;
      coefficients[i] =
          sign
              * Binomials.of(degree + a, i)
              * Binomials.of(degree + b, degree - i)
              / Binomials.of(degree, i);
    }
    return coefficients;
  }
}
