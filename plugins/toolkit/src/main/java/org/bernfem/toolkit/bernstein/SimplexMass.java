package org.bernfem.toolkit.bernstein;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.polynomial.Binomials;
import org.bernfem.toolkit.internal.polynomial.MultiIndices;

/**
 * The Bernstein mass matrix on the unit simplex. That of an affine cell is this one times the
 * Jacobian determinant.
 */
public final class SimplexMass {
  private SimplexMass() {}

  /**
   * The integrals of all products of two bases' functions, in closed form: Kirby's (4.3).
   *
   * @throws IllegalArgumentException if the dimensions differ
   */
  public static double[][] matrix(SimplexBasis rows, SimplexBasis columns) {
    rows.requireSameSimplex(columns);
    double integral = rows.withDegree(rows.degree() + columns.degree()).integral();
    int[][] columnIndices = columns.indices();
    return Dense.rows(
        rows.indices(),
        row ->
            Arrays.stream(columnIndices)
                .mapToDouble(column -> integral * MultiIndices.productFactor(row, column))
                .toArray());
  }

  /**
   * The product with {@link #matrix} in O(n^(d+1)) operations, by an exact Stroud rule.
   *
   * @throws IllegalArgumentException if the dimensions differ
   */
  public static LinearMap product(SimplexBasis rows, SimplexBasis columns) {
    rows.requireSameSimplex(columns);
    StroudRule rule = new StroudRule(rows.dimension(), (rows.degree() + columns.degree()) / 2 + 1);
    return rule.evaluation(columns.degree()).then(rule.moments(rows.degree()));
  }

  /**
   * From moments to coefficients in O(n^(d+1)) operations, by a block L D Lᵀ factorisation: Kirby's
   * Algorithm 2.
   */
  public static LinearMap inverse(SimplexBasis basis) {
    return BlockFactorization.inverse(basis);
  }

  /**
   * The eigenvalue that belongs to the orthogonal polynomials of degree k, from 0 to the basis's.
   * Kirby's Theorem 4.2 prints it too large by the factor (n + d)!.
   *
   * @throws IllegalArgumentException if k is outside that range
   */
  public static double eigenvalue(SimplexBasis basis, int k) {
    requireEigenvalue(basis, k);
    int n = basis.degree();
    return Binomials.rising(n - k, k) / Binomials.rising(n, k + basis.dimension());
  }

  /**
   * How often {@link #eigenvalue} k occurs.
   *
   * @throws IllegalArgumentException unless k is from 0 to the basis's degree
   */
  public static int multiplicity(SimplexBasis basis, int k) {
    requireEigenvalue(basis, k);
    return k == 0 ? 1 : (int) Binomials.of(basis.dimension() + k - 1, k);
  }

  /** The ratio of the extreme eigenvalues: Kirby's (4.6). */
  public static double conditionNumber(SimplexBasis basis) {
    return basis.dimension() == 0
        ? 1
        : Binomials.of(2 * basis.degree() + basis.dimension(), basis.degree());
  }

  /**
   * The factors by which the mass matrix's blocks are those of one dimension less. Kirby's (4.7)
   * prints m + n + d + 1 in the lower binomial, for m + n + d - 1.
   */
  static double[][] blockFactors(SimplexBasis basis) {
    int n = basis.degree();
    int total = 2 * n + basis.dimension();
    double[][] factors = new double[n + 1][n + 1];
    for (int a = 0; a <= n; a++) {
      for (int b = 0; b <= n; b++) {
        factors[a][b] =
            Binomials.of(n, a) * Binomials.of(n, b) / (Binomials.of(total - 1, a + b) * total);
      }
    }
    return factors;
  }

  private static void requireEigenvalue(SimplexBasis basis, int k) {
    checkArgument(k >= 0 && k <= basis.degree(), "%s has no eigenvalue %s", basis, k);
  }
}
