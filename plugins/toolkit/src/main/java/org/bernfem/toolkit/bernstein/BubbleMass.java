package org.bernfem.toolkit.bernstein;

import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.internal.polynomial.Binomials;
import org.bernfem.toolkit.internal.polynomial.GaussJacobi;

/**
 * The exact inverse of the mass matrix of a triangle's interior functions, in O(p³) operations
 * (Ainsworth, Jiang and Sánchez, section 4.3).
 *
 * <p>It is Ψ D⁻¹ Ψᵀ, where the columns of Ψ are the orthogonal bubbles of their Lemma 4.2. A bubble
 * is a product of two Jacobi polynomials, so Ψ is applied as one sweep for each. No matrix of the
 * triangle is formed or factored.
 */
public final class BubbleMass {
  private BubbleMass() {}

  /**
   * From the moments of all functions on the unit triangle to coefficients, which are zero on its
   * edges.
   *
   * @throws IllegalArgumentException below degree 3, where there is no interior function
   */
  public static LinearMap inverse(int degree) {
    if (degree < 3) {
      throw new IllegalArgumentException("a triangle has interior functions from degree 3");
    }
    SimplexBasis reduced = new SimplexBasis(2, degree - 3);
    LinearMap bubbles = LinearMap.of(towardApex(reduced), alongBase(reduced));
    return bubbles.transposed().then(bubbles);
  }

  /**
   * For each degree r along the base, from normalised bubbles to a polynomial in the last
   * coordinate.
   */
  private static SparseMatrix towardApex(SimplexBasis reduced) {
    int n = reduced.degree();
    SparseMatrix.Builder matrix = SparseMatrix.builder(reduced.size(), reduced.size());
    for (int r = 0; r <= n; r++) {
      int first = reduced.blockStart(r);
      for (int m = r; m <= n; m++) {
        double[] coefficients = jacobi(m - r, 2 * r + 5, 2, n - r);
        for (int k = 0; k <= n - r; k++) {
          matrix.add(first + k, first + m - r, coefficients[k] / Math.sqrt(squaredNorm(m, r)));
        }
      }
    }
    return matrix.build();
  }

  /**
   * For each last index k, from the degrees r to coefficients, times the cubic bubble: their (18).
   */
  private static SparseMatrix alongBase(SimplexBasis reduced) {
    int n = reduced.degree();
    SimplexBasis full = reduced.withDegree(n + 3);
    SparseMatrix.Builder matrix = SparseMatrix.builder(full.size(), reduced.size());
    for (int k = 0; k <= n; k++) {
      for (int r = 0; r <= n - k; r++) {
        double[] coefficients = jacobi(r, 2, 2, n - k);
        double share = Binomials.of(n - r, k) / Binomials.of(n, k) / Binomials.rising(n, 3);
        for (int j = 0; j <= n - k; j++) {
          int[] index = {n - k - j + 1, j + 1, k + 1};
          matrix.add(
              full.number(index),
              reduced.blockStart(r) + k,
              share * coefficients[j] * index[0] * index[1] * index[2]);
        }
      }
    }
    return matrix.build();
  }

  /**
   * That of the bubble of total degree m + 3 on the unit triangle, which the paper does not give.
   */
  private static double squaredNorm(int m, int r) {
    return Binomials.rising(r, 2)
        * Binomials.rising(m - r, 2)
        / ((2 * r + 5) * Binomials.rising(r + 2, 2) * (2 * m + 8) * Binomials.rising(m + r + 5, 2));
  }

  private static double[] jacobi(int degree, int a, int b, int raisedDegree) {
    return new SimplexBasis(1, degree)
        .elevationTo(raisedDegree)
        .apply(GaussJacobi.polynomial(degree, a, b));
  }
}
