package org.bernfem.api.limiter;

import java.util.function.Function;
import org.bernfem.api.formula.Vec;

/**
 * Changes a cell's coefficients after each stage, and those of the initial data. It must keep the
 * cell's mean.
 */
public interface StateLimiter extends Limiter {
  /** What gives each node its new values. */
  Function<Cell.Node, Vec> limit(Cell cell);

  /**
   * Whether it keeps positive quantities positive only {@link Cell#leastAtPoints at points}, and
   * not in every coefficient. The scheme then checks them there, and takes the steps that this
   * needs.
   */
  default boolean keepsPointsPositive() {
    return false;
  }
}
