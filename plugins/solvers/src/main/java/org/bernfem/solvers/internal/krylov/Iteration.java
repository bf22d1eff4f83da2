package org.bernfem.solvers.internal.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * What all iterative methods share. A method's own residual drifts from the true one, so the true
 * one has the last word, and the method starts again from it where they disagree.
 *
 * @param operator what it inverts on the system's vectors, which is most often that system
 */
public record Iteration(
    String name,
    LinearOperator operator,
    LinearSystem system,
    double tolerance,
    int maxIterations,
    Cycle cycle)
    implements LinearSolver.Inverse {
  /**
   * A residual that stalls below this, where the method believes itself done, is at its round-off.
   */
  private static final double HIGHEST_ROUND_OFF = 1e-7;

  /** One run of a method. */
  public interface Cycle {
    /** Improves a solution while the monitor lets it. It may overwrite the residual. */
    void run(double[] residual, double[] solution, Monitor monitor);
  }

  @Override
  public Convergence solve(double[] rightSide, double[] solution) {
    double scale = system.norm(rightSide);
    if (scale == 0) {
      Arrays.fill(solution, 0);
      return new Convergence(List.of(0.0), Optional.empty());
    }
    Monitor monitor = new Monitor(scale);
    double[] residual = residual(rightSide, solution);
    boolean goesOn = monitor.goesOnAfter(system.norm(residual));
    while (goesOn) {
      double before = monitor.latest();
      int done = monitor.residuals.size();
      cycle.run(residual, solution, monitor);
      if (monitor.residuals.size() == done) {
        return monitor.failed("broke down");
      }
      boolean believesDone = monitor.residuals.remove(monitor.residuals.size() - 1) <= tolerance;
      residual = residual(rightSide, solution);
      goesOn = monitor.goesOnAfter(system.norm(residual));
      if (goesOn && believesDone && monitor.latest() > before / 2) {
        return monitor.latest() <= HIGHEST_ROUND_OFF
            ? monitor.reached()
            : monitor.failed("stalled, so the matrix is singular or nearly so");
      }
    }
    if (monitor.latest() <= tolerance) {
      return monitor.reached();
    }
    return monitor.failed(
        Double.isFinite(monitor.latest())
            ? "did not reach its tolerance " + tolerance + " within max_iterations"
            : "broke down");
  }

  private double[] residual(double[] rightSide, double[] solution) {
    double[] residual = Dense.image(operator, solution);
    Arrays.setAll(residual, k -> rightSide[k] - residual[k]);
    return residual;
  }

  /** Keeps the history of one solve. */
  public final class Monitor {
    private final double scale;
    private final List<Double> residuals = new ArrayList<>();

    private Monitor(double scale) {
      this.scale = scale;
    }

    /**
     * Notes the norm of the residual after an iteration, and tells whether another should follow.
     */
    public boolean goesOnAfter(double norm) {
      residuals.add(norm / scale);
      return Double.isFinite(norm) && latest() > tolerance && residuals.size() <= maxIterations;
    }

    private double latest() {
      return residuals.get(residuals.size() - 1);
    }

    private Convergence reached() {
      return new Convergence(residuals, Optional.empty());
    }

    private Convergence failed(String what) {
      return new Convergence(residuals, Optional.of(name + " " + what));
    }
  }
}
