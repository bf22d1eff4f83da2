package org.bernfem.api.limiter;

import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;

/**
 * A pair limiter that bounds the production of an entropy. Fixes for whole time steps build on it.
 */
public interface HasEntropyBound {
  /**
   * The convex entropy whose production it bounds, and whose gradient gives the entropy variables.
   */
  Expr entropy(State state);

  /**
   * The most that the pair's flux, times the left entropy variables less the right ones, may be as
   * far as the left node is concerned.
   */
  Expr budget(Pair pair);

  /** The same for the least strict bound: all that the pair's low-order flux dissipates. */
  Expr dissipation(Pair pair);
}
