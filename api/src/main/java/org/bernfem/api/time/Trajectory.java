package org.bernfem.api.time;

import org.bernfem.api.plugin.ExtensionPoint;

/**
 * A method for dx/dt = v(x, t), for the scheme {@code characteristics}. It is called from any
 * thread.
 */
@ExtensionPoint("trajectory")
public interface Trajectory {
  /**
   * Where a particle was a while before it arrived at a position and a time. A failure is a {@code
   * ComputationException}.
   */
  double[] departure(Flow flow, double[] arrival, double time, double duration);

  /** A velocity, which is known outside the mesh too. */
  interface Flow {
    /** In a new array. */
    double[] velocity(double[] position, double time);
  }
}
