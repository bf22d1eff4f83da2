package org.bernfem.api.limiter;

/**
 * A limiter that has its whole chain act only in troubled cells. The scheme first takes each stage
 * unlimited. A cell is troubled if that leaves the physical states, or makes a new extremum that is
 * not a smooth one, or if the solution jumps strongly across its faces.
 *
 * <p>Jumps are measured against each variable's range over the mesh, so they have no units.
 */
public interface HasSensor {
  /** Below this jump a cell counts as resolved, and may form new extrema. */
  double resolvedJump();

  /** Above this jump a cell is troubled, whether or not it forms an extremum. */
  double shockJump();
}
