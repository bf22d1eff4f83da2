package org.bernfem.reproduce.plain;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bernfem.toolkit.internal.linear.Dense;

/** How far computed numbers are from expected ones. */
public final class Deviations {
  private Deviations() {}

  /** The largest difference, over the largest expected magnitude. */
  public static double relative(double[] computed, double[] expected) {
    return largest(Dense.plus(computed, -1, expected)) / largest(expected);
  }

  public static double relative(double[][] computed, double[][] expected) {
    return relative(Dense.flat(computed), Dense.flat(expected));
  }

  public static double largest(double[] numbers) {
    return Arrays.stream(numbers).map(Math::abs).max().orElse(0);
  }

  /** Numbers in [-1, 1], the same at each call. */
  public static double[] random(int count) {
    return new SplittableRandom(count).doubles(count, -1, 1).toArray();
  }
}
