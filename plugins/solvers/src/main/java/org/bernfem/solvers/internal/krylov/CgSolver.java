package org.bernfem.solvers.internal.krylov;

import org.bernfem.api.InputException;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.toolkit.internal.linear.ConjugateGradients;

/** {@link ConjugateGradients}, for symmetric definite systems. */
public record CgSolver(KrylovSettings settings) implements LinearSolver {
  @Override
  public Inverse prepare(LinearSystem system) {
    if (!system.isSymmetric()) {
      throw new InputException(
          "the solver 'cg' needs a symmetric matrix, and this one is not; take gmres, bicgstab or direct");
    }
    LinearOperator preconditioner = settings.preconditioner().prepare(system);
    return settings.iterate("cg", system, cycle(system, system, preconditioner));
  }

  /** The method for any operator on a system's vectors. */
  public static Iteration.Cycle cycle(
      LinearOperator operator, LinearSystem system, LinearOperator preconditioner) {
    ConjugateGradients method = new ConjugateGradients(operator, preconditioner, system::dot);
    return (residual, solution, monitor) ->
        method.improve(residual, solution, steps -> monitor.goesOnAfter(system.norm(residual)));
  }
}
