package org.bernfem.api.limiter;

/** A pair limiter that works with bounds from each node's neighbourhood. */
public interface HasLocalBounds {
  /**
   * The range that a pair adds to the bounds of its left node. The scheme joins those of all pairs
   * at the same point, and hands them back in {@link Pair.Side#bounds}. Component k belongs to
   * variable k.
   */
  Bounds boundsFrom(Pair pair);
}
