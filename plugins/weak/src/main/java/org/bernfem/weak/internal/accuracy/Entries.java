package org.bernfem.weak.internal.accuracy;

import java.util.function.IntUnaryOperator;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * What the entries of a system's vectors are.
 *
 * @param variable that of an entry, from 0 to the width
 * @param noise numbers between -1 and 1 that do not depend on the number of ranks, and zeros at the
 *     fixed entries
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written.
public record Entries(int width, IntUnaryOperator variable, double[] noise, Ranks ranks) {
  /** Further noise, of which each number gives another. */
  public double[] noise(int number) {
    double factor = 9973 * Math.sqrt(2 + number);
    return Dense.vector(noise.length, k -> 2 * Math.IEEEremainder(factor * noise[k], 1));
  }

  /** A vector's entries of one variable, and zeros elsewhere. */
  public double[] only(int chosen, double[] vector) {
    return Dense.vector(vector.length, k -> variable.applyAsInt(k) == chosen ? vector[k] : 0);
  }

  /** The largest magnitude of each variable. It is collective. */
  public double[] largest(double[] vector) {
    double[] largest = new double[width];
    for (int k = 0; k < vector.length; k++) {
      int own = variable.applyAsInt(k);
      largest[own] = Math.max(largest[own], Math.abs(vector[k]));
    }
    ranks.max(largest);
    return largest;
  }
}
