package org.bernfem.solvers.internal.krylov;

import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Van der Vorst's method (1992), preconditioned on the right. After a breakdown it starts afresh.
 */
public record BiCgStab(KrylovSettings settings) implements LinearSolver {
  @Override
  public Inverse prepare(LinearSystem system) {
    LinearOperator preconditioner = settings.preconditioner().prepare(system);
    return settings.iterate(
        "bicgstab",
        system,
        (residual, solution, monitor) ->
            cycle(system, preconditioner, residual, solution, monitor));
  }

  private static void cycle(
      LinearSystem system,
      LinearOperator preconditioner,
      double[] residual,
      double[] solution,
      Iteration.Monitor monitor) {
    double[] shadow = residual.clone();
    double[] direction = residual.clone();
    double[] step = new double[residual.length];
    double[] image = new double[residual.length];
    double[] smoothing = new double[residual.length];
    double rho = system.dot(shadow, residual);
    while (true) {
      preconditioner.apply(direction, step);
      system.apply(step, image);
      double alpha = rho / system.dot(shadow, image);
      if (!Double.isFinite(alpha) || alpha == 0) {
        return;
      }
      Dense.addTo(solution, alpha, step);
      Dense.addTo(residual, -alpha, image);
      preconditioner.apply(residual, step);
      system.apply(step, smoothing);
      double square = system.dot(smoothing, smoothing);
      double omega = square == 0 ? 0 : system.dot(smoothing, residual) / square;
      Dense.addTo(solution, omega, step);
      Dense.addTo(residual, -omega, smoothing);
      if (!monitor.goesOnAfter(system.norm(residual)) || omega == 0) {
        return;
      }
      double previous = rho;
      rho = system.dot(shadow, residual);
      double beta = rho / previous * alpha / omega;
      for (int k = 0; k < direction.length; k++) {
        direction[k] = residual[k] + beta * (direction[k] - omega * image[k]);
      }
    }
  }
}
