package org.bernfem.core.internal.mesh.geometry;

import java.util.Arrays;
import java.util.function.IntFunction;

/** Orders points along Hilbert's curve, after Skilling, Programming the Hilbert Curve (2004). */
public final class HilbertCurve {
  private HilbertCurve() {}

  /** The points' numbers in the order in which the curve visits them. */
  public static int[] order(int dimension, int count, IntFunction<double[]> points) {
    double[][] coordinates = new double[dimension][count];
    for (int k = 0; k < count; k++) {
      double[] point = points.apply(k);
      for (int axis = 0; axis < dimension; axis++) {
        coordinates[axis][k] = point[axis];
      }
    }
    double[] lower = new double[dimension];
    double extent = Double.MIN_NORMAL;
    for (int axis = 0; axis < dimension; axis++) {
      lower[axis] = Arrays.stream(coordinates[axis]).min().orElse(0);
      extent = Math.max(extent, Arrays.stream(coordinates[axis]).max().orElse(0) - lower[axis]);
    }
    // One long holds the distance along the curve and, below it, the point's number.
    int numberBits = Integer.SIZE - Integer.numberOfLeadingZeros(count);
    int bits = Math.min(30, (Long.SIZE - 1 - numberBits) / dimension);
    long[] keys = new long[count];
    int[] cell = new int[dimension];
    for (int k = 0; k < count; k++) {
      for (int axis = 0; axis < dimension; axis++) {
        cell[axis] = (int) ((coordinates[axis][k] - lower[axis]) / extent * ((1 << bits) - 1));
      }
      keys[k] = (distance(cell, bits) << numberBits) | k;
    }
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) (key & ((1L << numberBits) - 1))).toArray();
  }

  /** When, among the halves of its parent, the curve visits a cell that is halved so often. */
  public static int turn(int[] cell, int halvings) {
    return (int) distance(cell.clone(), halvings) & ((1 << cell.length) - 1);
  }

  /** Overwrites the cell's coordinates. */
  private static long distance(int[] cell, int bits) {
    long distance = 0;
    int parity = 0;
    for (int bit = bits - 1; bit >= 0; bit--) {
      int finer = (1 << bit) - 1;
      for (int axis = 0; axis < cell.length; axis++) {
        int digit = (cell[axis] >> bit) & 1;
        // Undo the reflection or the exchange of axes that the curve makes in this sub-box.
        int exchanged = digit == 1 ? 0 : (cell[0] ^ cell[axis]) & finer;
        cell[0] ^= digit == 1 ? finer : exchanged;
        cell[axis] ^= exchanged;
        // The digits are a Gray code.
        parity ^= digit;
        distance = (distance << 1) | parity;
      }
    }
    return distance;
  }
}
