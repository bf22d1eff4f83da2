package org.bernfem.testkit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Vec;

/** Comparisons up to round-off, whose failure states the claim and its counter-example. */
final class Claims {
  private static final double TOLERANCE = 1e-10;

  private Claims() {}

  static void requireEqual(Vec actual, Vec expected, String claim, Object example) {
    requireEqual(Trials.numbers(actual), Trials.numbers(expected), claim, example);
  }

  static void requireEqual(double[] actual, double[] expected, String claim, Object example) {
    double size = Arrays.stream(expected).map(Math::abs).max().orElse(0);
    if (actual.length != expected.length
        || !IntStream.range(0, actual.length)
            .allMatch(k -> Math.abs(actual[k] - expected[k]) <= TOLERANCE * (1 + size))) {
      throw new AssertionError(
          "%s, but it is %s and not %s for %s"
              .formatted(claim, Arrays.toString(actual), Arrays.toString(expected), example));
    }
  }

  static void requireAtMost(double smaller, double greater, String claim, Object example) {
    if (!(smaller <= greater + TOLERANCE * (1 + Math.abs(greater)))) {
      throw new AssertionError(
          "%s, but %s exceeds %s for %s".formatted(claim, smaller, greater, example));
    }
  }
}
