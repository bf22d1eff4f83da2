package org.bernfem.dg.internal.settings;

/** What limits the default time step. */
public enum StepRule {
  /** The limiters' bound and the linear stability limit, whichever is smaller. */
  STABLE,
  /** The limiters' bound alone. From about degree 4, the unlimited scheme is unstable at it. */
  CONVEX;

  public static final String HELP =
      "'stable' keeps the step within the linear stability limit too; 'convex' takes the limiters' bound alone.";

  /** The factor on DG's spectral radius, for a scheme that is this much stiffer. */
  public double radiusFactor(double stiffness) {
    return this == STABLE ? stiffness : 0;
  }
}
