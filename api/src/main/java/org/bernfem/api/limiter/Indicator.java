package org.bernfem.api.limiter;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.plugin.ExtensionPoint;

/**
 * Tells where a flow needs limiting, or finer cells. A limiter asks it before every second stage.
 */
@ExtensionPoint("indicator")
public interface Indicator {
  /**
   * A number from 0, for a cell that is to be left alone, to 1. It should be continuous in the
   * states, and not depend on their units. A NaN counts as 1.
   */
  Expr strength(Cell cell);
}
