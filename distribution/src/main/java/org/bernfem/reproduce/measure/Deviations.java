package org.bernfem.reproduce.measure;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.bernfem.toolkit.internal.linear.Dense;

/** How far computed numbers are from expected ones. */
public final class Deviations {
  private Deviations() {}

  /** The largest difference, over the largest expected magnitude. */
  public static double relative(double[] computed, double[] expected) {
    return largest(Dense.plus(computed, -1, expected)) / largest(expected);
  }

  static double relative(double[][] computed, double[][] expected) {
    return relative(flat(computed), flat(expected));
  }

  static double largest(double[] numbers) {
    return Arrays.stream(numbers).map(Math::abs).max().orElse(0);
  }

  static double[] flat(double[][] rows) {
    return Stream.of(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Numbers in [-1, 1], the same at each call. */
  static double[] random(int count) {
    return new SplittableRandom(count).doubles(count, -1, 1).toArray();
  }
}
