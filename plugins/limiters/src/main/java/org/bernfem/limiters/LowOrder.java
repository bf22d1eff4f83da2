package org.bernfem.limiters;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Contribution;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.OverElement;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;

/**
 * Leaves the low-order scheme, which keeps every convex invariant set (Guermond and Popov, 2016)
 * and every entropy inequality (Hajduk, Proposition 1).
 */
final class LowOrder implements PairLimiter, ElementLimiter {
  @Override
  public Expr limit(Contribution node, OverElement element) {
    return Expr.ZERO;
  }

  @Override
  public Vec limit(Pair pair, Vec flux) {
    return Vec.zero(flux.size());
  }
}
