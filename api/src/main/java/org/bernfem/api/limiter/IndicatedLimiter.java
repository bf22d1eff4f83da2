package org.bernfem.api.limiter;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * A pair limiter that acts within a cell, in proportion to an {@link Indicator}. Both sides of a
 * face limit its flux alike, so any strength conserves.
 */
public interface IndicatedLimiter extends PairLimiter {
  Indicator indicator();

  /** A cell's strength is at least this share of its face neighbours' indicators. */
  double spread();

  /** The limited flux of two nodes of a cell. At a strength of 0 it must be the given one. */
  Vec limit(Pair pair, Vec flux, Expr strength);

  /** The limited flux across a face, given the greater indicator of its two cells. */
  default Vec limitAcross(Pair pair, Vec flux, Expr strength) {
    return flux;
  }

  @Override
  default Vec limit(Pair pair, Vec flux) {
    return flux;
  }
}
