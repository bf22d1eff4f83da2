package org.bernfem.toolkit.bernstein;

import static com.google.common.base.Preconditions.checkArgument;

/** Refuses arrays of the wrong length. */
final class Lengths {
  private Lengths() {}

  static void require(String entries, double[] array, int expected) {
    checkArgument(
        array.length == expected,
        "there are %s %s, but there must be %s",
        array.length,
        entries,
        expected);
  }

  /** Checks the argument of {@code MatrixRule.matrix}. */
  static void requireForm(double[][][] coefficients, int dimension, int points) {
    checkArgument(
        coefficients.length <= dimension + 1,
        "the coefficients have %s rows, but there are %s derivatives beside the value",
        coefficients.length,
        dimension);
    for (double[][] row : coefficients) {
      checkArgument(row.length == coefficients.length, "the coefficients must be square");
      for (double[] coefficient : row) {
        if (coefficient.length > 1) {
          require("values of a varying coefficient", coefficient, points);
        }
      }
    }
  }
}
