package org.bernfem.continuous.internal.edges.implicit;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Notices that a limiter switches to and fro near the steady state, as it may ahead of a strong
 * shock.
 */
final class LimitCycles {
  /** A shock that moves on by a cell can hold the residual up for nearly so many steps. */
  private static final int SPAN = 120;

  private static final double PROGRESS = 0.5;

  /** Before the residual has fallen so far, it may stand still because a front is on its way. */
  private static final double SETTLED = 1e-4;

  private LimitCycles() {}

  /** Whether the latest residuals have only wavered. */
  static boolean endsInOne(List<Double> residuals) {
    int start = residuals.size() - SPAN;
    if (start < SPAN / 2) {
      return false;
    }
    List<Double> span = residuals.subList(start, residuals.size());
    double least = Collections.min(span);
    long rises = IntStream.range(1, SPAN).filter(k -> span.get(k) > span.get(k - 1)).count();
    return least <= SETTLED * Collections.max(residuals)
        && least > PROGRESS * Collections.min(residuals.subList(start - SPAN / 2, start))
        && rises >= SPAN / 4;
  }
}
