package org.bernfem.api.limiter;

import org.bernfem.api.formula.Vec;

/** Limits the antidiffusive flux between two states, as in monolithic convex limiting. */
public interface PairLimiter extends Limiter {
  /**
   * The limited flux, which the left node gains and the right one loses. Zero gives the low-order
   * scheme and {@code flux} the target. For the reversed pair and the negated flux, the result must
   * be negated too: a pair across a face is limited from both sides.
   *
   * @param flux the raw flux, or the result of the limiter before this one
   */
  Vec limit(Pair pair, Vec flux);
}
