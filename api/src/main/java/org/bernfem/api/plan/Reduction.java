package org.bernfem.api.plan;

import java.util.Arrays;
import org.bernfem.api.Unpromised;
import org.bernfem.api.parallel.Ranks;

/**
 * A few sums or maxima over the mesh. Each batch has a partial result of its own, and these are
 * combined in a fixed order, so the rounding does not depend on how the work is shared. A maximum
 * ignores a NaN.
 */
@Unpromised
public final class Reduction {
  private final boolean isSum;
  private final double[] results;
  private final FieldArray partials;

  private Reduction(boolean isSum, int count, int batchCount) {
    this.isSum = isSum;
    results = new double[count];
    partials = new FieldArray(count * Math.max(1, batchCount));
    Arrays.fill(partials.edit(), neutral());
  }

  public static Reduction sums(int count, int batchCount) {
    return new Reduction(true, count, batchCount);
  }

  public static Reduction maxima(int count, int batchCount) {
    return new Reduction(false, count, batchCount);
  }

  public boolean isSum() {
    return isSum;
  }

  public int count() {
    return results.length;
  }

  /** The result for no numbers at all. */
  public double neutral() {
    return isSum ? 0 : Double.NEGATIVE_INFINITY;
  }

  /** For the back end: each batch's partial results, one batch after another. */
  public FieldArray partials() {
    return partials;
  }

  /** For the back end: takes this rank's results, and combines those of all. It is collective. */
  public void complete(double[] own, Ranks ranks) {
    System.arraycopy(own, 0, results, 0, results.length);
    if (isSum) {
      ranks.sum(results);
    } else {
      ranks.max(results);
    }
  }

  /** The results themselves, which the kernels of later passes may take as parameters. */
  public double[] results() {
    return results;
  }

  /** A result, as the latest pass that reduces found it. */
  public double get(int number) {
    // Which of two zeros a maximum keeps depends on the order of the batches.
    return results[number] + 0.0;
  }
}
