package org.bernfem.toolkit.bernstein;

import static com.google.common.base.Preconditions.checkArgument;

import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.internal.polynomial.Binomials;

/** Writes a polynomial of the unit square in the basis of its lower left half. */
public final class TensorToTriangle {
  private TensorToTriangle() {}

  /**
   * The T of Ainsworth, Davydov and Schumaker, (7.4), from degrees k in x and s in y, with x
   * fastest, to total degree k + s. A coefficient is the blossom at a copies of (1, 0), b of (0, 1)
   * and the rest at the origin: the mean over all ways to give k of these arguments to x and s to
   * y.
   */
  public static SparseMatrix conversion(int k, int s) {
    checkArgument(k >= 0 && s >= 0, "the degrees are %s and %s, but must not be negative", k, s);
    int[][] indices = new SimplexBasis(2, k + s).indices();
    SparseMatrix.Builder matrix = SparseMatrix.builder(indices.length, (k + 1) * (s + 1));
    for (int row = 0; row < indices.length; row++) {
      int a = indices[row][1];
      int b = indices[row][2];
      for (int j = 0; j <= s; j++) {
        for (int i = 0; i <= k; i++) {
          double ways =
              Binomials.of(a, i)
                  * Binomials.of(b, j)
                  * Binomials.of(indices[row][0], k - i - (b - j));
          matrix.add(row, i + (k + 1) * j, ways / Binomials.of(k + s, k));
        }
      }
    }
    return matrix.build();
  }
}
