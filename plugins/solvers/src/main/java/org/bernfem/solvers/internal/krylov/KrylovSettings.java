package org.bernfem.solvers.internal.krylov;

import org.bernfem.api.plugin.Setting;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.api.solver.Preconditioner;

/** The keys of an iterative solver. */
public record KrylovSettings(
    @Setting(help = "The preconditioner.") Preconditioner preconditioner,
    @Setting(
            help = KrylovSettings.TOLERANCE_HELP,
            byDefault = KrylovSettings.TOLERANCE,
            above = 0,
            atMost = 1)
        double tolerance,
    @Setting(help = "The most iterations of one solve.", byDefault = "1000", atLeast = 1)
        int maxIterations) {
  public static final String TOLERANCE = "1e-12";
  public static final String TOLERANCE_HELP =
      "The Euclidean norm of the residual, over that of the right side, at which it stops.";

  /** The solver that repeats a method's cycle. */
  Iteration iterate(String name, LinearSystem system, Iteration.Cycle cycle) {
    return new Iteration(name, system, system, tolerance, maxIterations, cycle);
  }
}
