package org.bernfem.solvers;

import org.bernfem.api.InputException;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.toolkit.internal.linear.Dense;

/** The preconditioned conjugate gradient method (Hestenes and Stiefel 1952). */
record CgSolver(KrylovSettings settings) implements LinearSolver {
  @Override
  public Inverse prepare(LinearSystem system) {
    if (!system.isSymmetric()) {
      throw new InputException(
          "the solver 'cg' needs a symmetric matrix, and this one is not; take gmres, bicgstab or direct");
    }
    LinearOperator preconditioner = settings.preconditioner().prepare(system);
    return settings.iterate(
        "cg",
        system,
        (residual, solution, monitor) ->
            cycle(system, system, preconditioner, residual, solution, monitor));
  }

  static void cycle(
      LinearOperator operator,
      LinearSystem system,
      LinearOperator preconditioner,
      double[] residual,
      double[] solution,
      Iteration.Monitor monitor) {
    double[] direction = new double[residual.length];
    double[] image = new double[residual.length];
    double previous = 1;
    do {
      preconditioner.apply(residual, image);
      double energy = system.dot(residual, image);
      double memory = energy / previous;
      for (int k = 0; k < direction.length; k++) {
        direction[k] = image[k] + memory * direction[k];
      }
      previous = energy;
      operator.apply(direction, image);
      double length = energy / system.dot(direction, image);
      if (!Double.isFinite(length) || length == 0) {
        return;
      }
      Dense.addTo(solution, length, direction);
      Dense.addTo(residual, -length, image);
    } while (monitor.goesOnAfter(system.norm(residual)));
  }
}
