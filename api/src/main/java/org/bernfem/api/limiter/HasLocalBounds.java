package org.bernfem.api.limiter;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** A pair limiter that works with bounds from each node's neighbourhood. */
public interface HasLocalBounds {
  /**
   * The range that a pair adds to the bounds of its left node. The scheme joins those of all pairs
   * at the same point, and hands them back in {@link Pair.Side#bounds}. Component k belongs to
   * variable k, unless the limiter has a {@link #boundCount} of its own. By default it holds both
   * states and the bar state.
   */
  default Bounds boundsFrom(Pair pair) {
    Vec own = pair.left().state().values();
    Bounds both = Bounds.at(own).including(pair.right().state().values());
    Expr scale = pair.viscosity().times(2);
    // A scalar's bar state lies between the two values.
    return own.size() == 1
        ? both
        : both.including(
            Vec.choose(
                scale.greaterThan(Expr.ZERO), pair.left().scaledBarState().over(scale), own));
  }

  /**
   * The number of components of its bounds: by default one for each variable. A limiter that bounds
   * quantities of its own, such as the specific entropy, gives their number, and cannot use {@link
   * Pair#room}.
   */
  default int boundCount(int variables) {
    return variables;
  }
}
