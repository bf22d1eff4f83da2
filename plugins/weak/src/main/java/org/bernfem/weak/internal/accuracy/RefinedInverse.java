package org.bernfem.weak.internal.accuracy;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bernfem.api.ComputationException;
import org.bernfem.api.Warnings;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.toolkit.internal.linear.Dense;

/** Refines a solver's solution until each row holds to its own size. All methods are collective. */
public final class RefinedInverse implements LinearSolver.Inverse {
  /** A row lags if its relative residual is this many times that of the whole system. */
  private static final double LAG = 1e3;

  private static final double ENOUGH = 1e-9;

  /**
   * A row that holds to this share is left out of a refinement, or its round-off would hide the
   * others.
   */
  private static final double ROUND_OFF = 1e-13;

  /** A backward error that no refinement lowers is borne up to this. */
  private static final double HIGHEST_ROUND_OFF = 1e-6;

  private static final int MOST_REFINEMENTS = 4;

  /**
   * The change of the rows by which their round-off is tried, large enough for any solver to
   * notice.
   */
  private static final double PERTURBATION = 1e-10;

  private static final double UNIT_ROUND_OFF = Math.ulp(0.5);
  private static final double FATAL_ERROR = 0.1;
  private static final double DOUBTFUL_ERROR = 1e-4;

  /** A smaller variable, relative to the largest, may be zero but for round-off. */
  private static final double VANISHING = 1e-6;

  private final LinearOperator system;
  private final LinearSolver.Inverse inverse;
  private final Entries entries;
  private final RowSizes rows;

  public RefinedInverse(LinearOperator system, LinearSolver.Inverse inverse, Entries entries) {
    this.system = system;
    this.inverse = inverse;
    this.entries = entries;
    rows = new RowSizes(vector -> Dense.image(system, vector), entries);
  }

  /** Returns the history of the first solve. */
  @Override
  public Convergence solve(double[] rightSide, double[] solution) {
    Convergence convergence = inverse.solve(rightSide, solution);
    // A solver that reports no residual at all answers for its solution itself.
    if (convergence.failure().isPresent() || convergence.residuals().equals(List.of(0.0))) {
      return convergence;
    }
    double enough = Math.max(ENOUGH, LAG * convergence.residual());
    double[] sizes = rows.at(solution, rightSide);
    for (int done = 0; ; done++) {
      double[] residual = Dense.plus(rightSide, -1, Dense.image(system, solution));
      double error = rows.backwardError(residual, sizes);
      if (error <= enough) {
        return convergence;
      }
      Arrays.setAll(
          residual, row -> Math.abs(residual[row]) <= ROUND_OFF * sizes[row] ? 0 : residual[row]);
      double[] correction = new double[solution.length];
      if (done == MOST_REFINEMENTS || inverse.solve(residual, correction).failure().isPresent()) {
        return error <= HIGHEST_ROUND_OFF
            ? convergence
            : new Convergence(
                convergence.residuals(),
                Optional.of(
                    "only its largest rows hold; take solver = \"direct\", or coefficients of more like sizes"));
      }
      Dense.addTo(solution, 1, correction);
      double[] now = rows.at(solution, rightSide);
      Arrays.setAll(sizes, row -> Math.max(sizes[row], now[row]));
    }
  }

  /**
   * Estimates how far the round-off of the rows moves a solution, by solving with a perturbed right
   * side. It throws if that leaves no digit, and warns if it leaves few.
   *
   * @param norms gives the size of each variable in a vector
   */
  public void requireDetermined(
      double[] rightSide,
      double[] solution,
      UnaryOperator<double[]> norms,
      List<String> names,
      Warnings warnings) {
    double[] perturbation = rows.at(solution, rightSide);
    Dense.multiply(perturbation, entries.noise());
    double[] moved = solution.clone();
    String causes =
        "the boundaries may leave a motion or a mode free, the problem may be at a resonance, or one term may be lost beside another";
    boolean isSolved =
        solve(Dense.plus(rightSide, PERTURBATION, perturbation), moved).failure().isEmpty();
    double[] changes = norms.apply(Dense.plus(moved, -1, solution));
    double[] sizes = norms.apply(solution);
    double least = VANISHING * Doubles.max(sizes);
    double[] errors =
        Dense.vector(
            sizes.length,
            k ->
                changes[k] == 0
                    ? 0
                    : UNIT_ROUND_OFF / PERTURBATION * changes[k] / Math.max(sizes[k], least));
    if (!(Doubles.max(errors) > DOUBTFUL_ERROR)) {
      if (!isSolved) {
        warnings.add(
            "The system for %s may be singular: %s".formatted(String.join(", ", names), causes));
      }
      return;
    }
    int worst = Doubles.indexOf(errors, Doubles.max(errors));
    String finding =
        String.format(
            Locale.ROOT,
            "round-off changes %s by about %.0e of its size; %s",
            names.get(worst),
            errors[worst],
            causes);
    if (errors[Doubles.indexOf(sizes, Doubles.max(sizes))] > FATAL_ERROR) {
      throw new ComputationException("double precision cannot solve this system: " + finding);
    }
    warnings.add("The system is nearly singular: " + finding);
  }
}
