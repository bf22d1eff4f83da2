package org.bernfem.api.solver;

/** Where a scheme reports its solves, as a service. They reach the summary and residuals.csv. */
public interface SolveLog {
  /**
   * Notes a solve, on all ranks alike. If it has failed, this throws a {@code ComputationException}
   * with the history of its residual.
   *
   * @param subject what was solved for, such as a variable's name
   */
  void record(String subject, Convergence convergence);
}
