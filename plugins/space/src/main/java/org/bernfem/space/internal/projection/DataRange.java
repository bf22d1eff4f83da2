package org.bernfem.space.internal.projection;

import com.google.common.util.concurrent.AtomicDoubleArray;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The range of each variable's data over the mesh, collected from any thread, and read once that
 * has ended.
 */
final class DataRange {
  /** A range this small beside the values themselves is round-off. */
  private static final double NOISE = 1e-10;

  /** For each variable its greatest value, then the negative of its least. */
  private final AtomicDoubleArray collected;

  /** The same for all ranks, once it is shared. */
  private final double[] extremes;

  DataRange(int variables) {
    extremes = Dense.filled(2 * variables, Double.NEGATIVE_INFINITY);
    collected = new AtomicDoubleArray(extremes);
  }

  void include(CellProjection cell) {
    for (int variable = 0; 2 * variable < extremes.length; variable++) {
      raise(2 * variable, cell.greatest(variable));
      raise(2 * variable + 1, -cell.least(variable));
    }
  }

  private void raise(int index, double value) {
    if (value > collected.get(index)) {
      collected.accumulateAndGet(index, value, Math::max);
    }
  }

  /** Widens the ranges to those of all ranks. */
  void share(Ranks ranks) {
    Arrays.setAll(extremes, collected::get);
    ranks.max(extremes);
  }

  /** Whether any variable's amount is more than a share of its range. */
  boolean isExceededBy(double[] amounts, double share) {
    for (int variable = 0; variable < amounts.length; variable++) {
      double max = extremes[2 * variable];
      double min = -extremes[2 * variable + 1];
      if (amounts[variable] > share * (max - min) + NOISE * Math.max(max, -min)) {
        return true;
      }
    }
    return false;
  }

  /** Whether values, given by variable, all lie within the ranges. */
  boolean contains(double[][] values) {
    IntPredicate holds =
        k ->
            Arrays.stream(values[k])
                .allMatch(u -> u <= extremes[2 * k] && -u <= extremes[2 * k + 1]);
    return IntStream.range(0, values.length).allMatch(holds);
  }
}
