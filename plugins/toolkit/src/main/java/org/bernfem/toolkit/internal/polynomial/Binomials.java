package org.bernfem.toolkit.internal.polynomial;

/** Binomial coefficients in floating point, where factorials would overflow. */
public final class Binomials {
  private Binomials() {}

  /** The number of ways to choose k of n; zero unless 0 ≤ k ≤ n. */
  public static double of(int n, int k) {
    if (k < 0 || k > n) {
      return 0;
    }
    double product = 1;
    for (int factor = 1; factor <= Math.min(k, n - k); factor++) {
      product = product * (n - factor + 1) / factor;
    }
    return product;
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
