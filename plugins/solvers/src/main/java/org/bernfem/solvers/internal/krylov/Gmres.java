package org.bernfem.solvers.internal.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.toolkit.internal.linear.Arnoldi;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Restarted GMRES (Saad and Schultz 1986), preconditioned on the right so that it sees the true
 * residual.
 */
public record Gmres(KrylovSettings settings, Gmres.Restart restart) implements LinearSolver {
  public record Restart(
      @Setting(
              help = "The iterations between restarts; each keeps a vector.",
              byDefault = "50",
              atLeast = 1,
              atMost = 10_000)
          int restart) {}

  @Override
  public Inverse prepare(LinearSystem system) {
    LinearOperator preconditioner = settings.preconditioner().prepare(system);
    return settings.iterate(
        "gmres",
        system,
        (residual, solution, monitor) ->
            cycle(system, preconditioner, residual, solution, monitor));
  }

  private void cycle(
      LinearSystem system,
      LinearOperator preconditioner,
      double[] residual,
      double[] solution,
      Iteration.Monitor monitor) {
    double[] spare = new double[residual.length];
    LinearOperator preconditioned =
        (input, output) -> {
          preconditioner.apply(input, spare);
          system.apply(spare, output);
        };
    Arnoldi arnoldi = new Arnoldi(preconditioned, system::dot, residual);
    LeastSquares problem = new LeastSquares(arnoldi.nextLength(), restart.restart());
    boolean goesOn = true;
    while (goesOn && arnoldi.size() < restart.restart()) {
      goesOn = problem.add(arnoldi.step()) && monitor.goesOnAfter(problem.residual());
    }
    preconditioner.apply(arnoldi.combination(problem.solution()), spare);
    Dense.addTo(solution, 1, spare);
  }

  /** The Hessenberg problem, kept triangular by Givens rotations. */
  private static final class LeastSquares {
    private final List<double[]> columns = new ArrayList<>();
    private final double[] cosines;
    private final double[] sines;
    private final double[] rightSide;

    LeastSquares(double norm, int capacity) {
      cosines = new double[capacity];
      sines = new double[capacity];
      rightSide = new double[capacity + 1];
      rightSide[0] = norm;
    }

    /** Adds a column, unless it would make the problem singular. */
    boolean add(double[] column) {
      int last = columns.size();
      for (int k = 0; k < last; k++) {
        rotate(k, column);
      }
      double length = Math.hypot(column[last], column[last + 1]);
      if (length == 0 || !Double.isFinite(length)) {
        return false;
      }
      cosines[last] = column[last] / length;
      sines[last] = column[last + 1] / length;
      rotate(last, column);
      rotate(last, rightSide);
      columns.add(column);
      return true;
    }

    private void rotate(int k, double[] vector) {
      double upper = cosines[k] * vector[k] + sines[k] * vector[k + 1];
      vector[k + 1] = cosines[k] * vector[k + 1] - sines[k] * vector[k];
      vector[k] = upper;
    }

    double residual() {
      return Math.abs(rightSide[columns.size()]);
    }

    double[] solution() {
      double[] weights = Arrays.copyOf(rightSide, columns.size());
      for (int k = weights.length - 1; k >= 0; k--) {
        weights[k] /= columns.get(k)[k];
        for (int row = 0; row < k; row++) {
          weights[row] -= columns.get(k)[row] * weights[k];
        }
      }
      return weights;
    }
  }
}
