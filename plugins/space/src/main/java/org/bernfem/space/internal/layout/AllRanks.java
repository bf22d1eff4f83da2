package org.bernfem.space.internal.layout;

import java.util.Optional;
import org.bernfem.api.parallel.Ranks;

/** Single numbers and answers that all ranks agree on. All methods are collective. */
public final class AllRanks {
  private final Ranks ranks;

  /** Kept, so that a step allocates nothing. */
  private final double[] number = new double[1];

  public AllRanks(Ranks ranks) {
    this.ranks = ranks;
  }

  /** Whether any rank says yes. */
  public boolean any(boolean own) {
    return max(own ? 1 : 0) > 0;
  }

  /** The greatest; a NaN wins. */
  public double max(double own) {
    number[0] = own;
    ranks.max(number);
    return number[0];
  }

  public double sum(double own) {
    number[0] = own;
    ranks.sum(number);
    return number[0];
  }

  public long sum(long own) {
    return Math.round(sum((double) own));
  }

  /** The numbers of the first rank that has some. Each that has must have this many. */
  public Optional<double[]> first(Optional<double[]> own, int length) {
    double claim = own.isPresent() ? ranks.count() - ranks.rank() : 0;
    double best = max(claim);
    if (best == 0) {
      return Optional.empty();
    }
    double[] numbers = claim == best ? own.orElseThrow().clone() : new double[length];
    ranks.sum(numbers);
    return Optional.of(numbers);
  }
}
