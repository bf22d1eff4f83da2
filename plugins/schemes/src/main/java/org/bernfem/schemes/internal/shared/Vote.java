package org.bernfem.schemes.internal.shared;

import org.bernfem.api.parallel.Ranks;

/** A yes or no that all ranks agree on. */
public final class Vote {
  private final Ranks ranks;
  private final double[] ballot = new double[1];

  public Vote(Ranks ranks) {
    this.ranks = ranks;
  }

  /** Whether any rank says yes. It is collective. */
  public boolean any(boolean own) {
    ballot[0] = own ? 1 : 0;
    ranks.max(ballot);
    return ballot[0] > 0;
  }
}
