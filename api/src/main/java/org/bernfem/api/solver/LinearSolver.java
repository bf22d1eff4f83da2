package org.bernfem.api.solver;

import org.bernfem.api.plugin.ExtensionPoint;

/** A method for linear systems. */
@ExtensionPoint("solver")
public interface LinearSolver {
  /**
   * Does the work that depends on the matrix alone. A matrix that turns out to be singular is a
   * {@code ComputationException}, and a kind that the method cannot take an {@code InputException}.
   */
  Inverse prepare(LinearSystem system);

  /** Solves one system for any number of right sides. */
  interface Inverse {
    /**
     * Improves a solution. The caller decides what a failure to converge means.
     *
     * @param solution holds the first guess
     */
    Convergence solve(double[] rightSide, double[] solution);
  }
}
