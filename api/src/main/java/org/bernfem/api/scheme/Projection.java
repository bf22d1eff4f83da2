package org.bernfem.api.scheme;

/** How formulas become coefficients. */
public enum Projection {
  /**
   * The L2 projection, bounded only in cells where the data jump, kink or would not be physical.
   */
  AUTO,
  /** The L2 projection. */
  L2,
  /** The function that takes the data's values at the domain points. */
  INTERPOLATE,
  /** The L2 projection, kept within the data's range in each cell without changing its mean. */
  BOUNDED,
  /** The data's values at the domain points, as coefficients: bounded, but of second order. */
  POINT_VALUES
}
