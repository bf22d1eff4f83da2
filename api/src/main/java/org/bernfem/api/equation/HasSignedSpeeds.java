package org.bernfem.api.equation;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** A conservation law that can tell how fast its waves run either way, as the HLL flux needs. */
public interface HasSignedSpeeds {
  /**
   * The range of the wave speeds between two states, along a unit normal that points from left to
   * right. Swapping the states and reversing the normal must mirror it.
   */
  Speeds signedSpeeds(State left, State right, Vec normal);

  /** The least and the greatest speed, each negative for a wave that runs against the normal. */
  record Speeds(Expr slowest, Expr fastest) {
    /** The range between two speeds, given in any order. */
    public static Speeds between(Expr first, Expr second) {
      return new Speeds(first.min(second), first.max(second));
    }

    /** The largest magnitude in the range. */
    public Expr magnitude() {
      return fastest.max(slowest.negated());
    }
  }
}
