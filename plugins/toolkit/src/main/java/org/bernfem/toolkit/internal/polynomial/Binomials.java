package org.bernfem.toolkit.internal.polynomial;

import org.hipparchus.util.CombinatoricsUtils;

/** Binomial coefficients in floating point, where factorials would overflow. */
public final class Binomials {
  private Binomials() {}

  /** The number of ways to choose k of n; zero unless 0 ≤ k ≤ n. */
  public static double of(int n, int k) {
    return k < 0 || k > n ? 0 : CombinatoricsUtils.binomialCoefficientDouble(n, k);
  }

  /** The product (n + 1)(n + 2)...(n + count). */
  public static double rising(int n, int count) {
    double product = 1;
    for (int k = 1; k <= count; k++) {
      product *= n + k;
    }
    return product;
  }
}
