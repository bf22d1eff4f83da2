package org.bernfem.continuous.internal.edges.implicit;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.solver.LinearSolver;

/** The keys of {@code cg-edges} for implicit steps and steady states. */
public record ImplicitSettings(
    @Setting(
            help =
                "How a backward Euler step is solved; 'auto' is 'first-physical' for a steady state, else 'converged'.",
            byDefault = "auto")
        Iteration iteration,
    @Setting(
            help = "The solver of each correction's linear system.",
            byDefault =
                "{type = 'bicgstab', preconditioner = 'ilu', tolerance = 0.05, max_iterations = 200}")
        LinearSolver solver,
    @Setting(
            help = "Keeps the Jacobian of a step's first correction for its later ones.",
            byDefault = "false")
        boolean frozenJacobian,
    @Setting(
            help = "The pseudo-time step, over the longest explicit one.",
            byDefault = "1e4",
            above = 0)
        double pseudoCfl,
    @Setting(help = "The same, until the limited residual has fallen to a tenth.", above = 0)
        Optional<Double> startCfl,
    @Setting(
            help =
                "The shares of a pseudo-time step to choose from, by the least entropy residual.",
            byDefault = "[0.5, 0.75, 1]",
            above = 0,
            atMost = 1)
        List<Double> relaxation,
    @Setting(
            help =
                "The L2 norm of du/dt at which a state is steady; in a time step, the relative defect at which it is solved.",
            byDefault = "1e-8",
            above = 0)
        double tolerance,
    @Setting(
            help = "The most steps to a steady state, or iterations in a time step.",
            byDefault = "3000",
            atLeast = 1)
        int maxSteps) {
  public ImplicitSettings {
    if (relaxation.isEmpty()) {
      throw new InputException("'relaxation' needs at least one number");
    }
  }

  /** How a backward Euler step is solved. Equations are those of Moujaes and Kuzmin. */
  public enum Iteration {
    AUTO,
    /** Deferred correction (27), up to its first physical iterate. */
    FIRST_PHYSICAL,
    /** Deferred correction, to the tolerance. */
    CONVERGED,
    /** The linearly implicit scheme (26). A result that is not physical is a failure. */
    LINEARISED,
    /** The map (20), which needs no matrix. */
    FIXED_POINT,
    /** No solve: a steady state is sought by forward Euler steps. */
    EXPLICIT
  }
}
