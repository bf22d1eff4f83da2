package org.bernfem.weak.internal.cg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.bernfem.api.solver.Convergence;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.accuracy.RowSizes;
import org.bernfem.weak.internal.form.Moment;

/**
 * Newton's method with backtracking, for one load. Each step solves for the new state rather than
 * for the change, so that a good guess saves iterations of the linear solver. The first step brings
 * in the fixed values, linearised like the rest, which spares it a steep layer along the boundary.
 */
final class Newton {
  private static final String SUBJECT = "newton";
  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final double SHORTEST_STEP = 1e-6;
  private static final double ROUND_OFF = 1e-14;

  /** A row's size is only an estimate, so it may miss the tolerance by this factor. */
  private static final double ROW_SLACK = 100;

  private final Discretization scheme;
  private final FormProblem problem;
  private final Moment moment;
  private final double[] load;
  private final double[] fixed;
  private final List<Double> norms = new ArrayList<>();
  private double startSize;

  /**
   * Prepares the search for a state whose integrals equal the load.
   *
   * @param fixed the values of the fixed entries, and zeros elsewhere
   */
  Newton(Discretization scheme, FormProblem problem, Moment moment, double[] load, double[] fixed) {
    this.scheme = scheme;
    this.problem = problem;
    this.moment = moment;
    this.load = load;
    this.fixed = scheme.degrees().lowered(fixed.clone());
  }

  /** Steps until the state has converged, or throws. */
  void solve(double[] state) {
    boolean hasConverged = false;
    for (int done = 0; !hasConverged; done++) {
      hasConverged = step(done, state);
    }
  }

  /** Improves a state, and tells whether it has converged. */
  boolean step(long done, double[] state) {
    if (problem.isLinear()) {
      copy(problem.solveLinear(Optional.empty(), moment, load, fixed, state), state);
      return true;
    }
    double[] defect = defect(state);
    problem.requireFinite(defect);
    if (norms.isEmpty()) {
      norms.add(norm(defect));
      startSize = size(state);
    }
    problem.linearize(moment, state);
    double[] rightSide = Dense.plus(problem.times(Dense.plus(state, -1, fixed)), -1, defect);
    problem.requireFinite(rightSide);
    double[] proposal = problem.solve(Optional.empty(), rightSide, state);
    Dense.addTo(proposal, 1, fixed);
    boolean hasConverged = moveToward(proposal, state, defect, rightSide);
    if (hasConverged) {
      report(Optional.empty());
    } else if (done + 1 >= scheme.settings().newtonSteps()) {
      report(
          Optional.of(
              "it has used up its newton_steps; try another first guess in [initial], or a smaller time step"));
    }
    return hasConverged;
  }

  private boolean moveToward(
      double[] proposal, double[] state, double[] defect, double[] rightSide) {
    double before = norm(defect);
    double scale = norm(rightSide);
    ToDoubleFunction<double[]> worst = worstEquation(proposal, rightSide);
    RowSizes rows = problem.rowSizes();
    double[] rowSizes = rows.at(proposal, rightSide);
    double tolerance = scheme.settings().newtonTolerance();
    double[] change = Dense.plus(proposal, -1, state);
    boolean isSettled = size(change) <= tolerance * Math.max(startSize, size(proposal));
    // Residuals can be compared only between states with the same boundary values.
    boolean isComparable = problem.agreeWhereFixed(state, fixed);
    for (double share = 1; share >= SHORTEST_STEP; share /= 2) {
      double[] trial = share == 1 ? proposal : Dense.plus(state, share, change);
      double[] left = defect(trial);
      double after = norm(left);
      boolean hasConverged =
          share == 1
              && (isSettled
                  || after
                      <= Math.max(tolerance * Math.min(scale, norms.get(0)), ROUND_OFF * scale))
              && (worst.applyAsDouble(left) <= tolerance || isEachSettled(change, proposal))
              && (isSettled || rows.backwardError(left, rowSizes) <= ROW_SLACK * tolerance);
      double fall = 1 - SUFFICIENT_DECREASE * share;
      boolean isBetter =
          !isComparable
              || after <= fall * before
              || worst.applyAsDouble(left) < fall * worst.applyAsDouble(defect)
              // Where the largest rows are down to their round-off, the norm says nothing of the
              // rest.
              || (after <= ROUND_OFF * scale
                  && rows.backwardError(left, rowSizes)
                      < fall * rows.backwardError(defect, rowSizes));
      if (Double.isFinite(after) && (hasConverged || isBetter)) {
        copy(trial, state);
        norms.add(after);
        return hasConverged;
      }
    }
    report(
        Optional.of(
            "no step lowers the residual; there may be no solution, or it may need another first guess in [initial] or a smaller time step"));
    return false;
  }

  /** Of a system's defect, the greatest share of an equation's terms; zero for one equation. */
  private ToDoubleFunction<double[]> worstEquation(double[] proposal, double[] rightSide) {
    if (scheme.width() == 1) {
      return defect -> 0;
    }
    double[] terms = problem.sizes().ofTerms(problem::times, proposal, rightSide);
    return defect -> problem.sizes().worst(defect, terms);
  }

  private boolean isEachSettled(double[] change, double[] proposal) {
    return problem.sizes().worst(change, problem.sizes().norms(proposal))
        <= scheme.settings().newtonTolerance();
  }

  private double[] defect(double[] state) {
    return problem.tested(Dense.plus(problem.residual(moment, state), -1, load));
  }

  private void report(Optional<String> failure) {
    double first = norms.stream().filter(norm -> norm > 0).findFirst().orElse(1.0);
    List<Double> relative = norms.stream().map(norm -> norm / first).toList();
    scheme.log().record(SUBJECT, new Convergence(relative, failure));
  }

  private double norm(double[] vector) {
    return Math.sqrt(scheme.space().dot(vector, vector, scheme.width()));
  }

  private double size(double[] vector) {
    return new AllRanks(scheme.space().ranks())
        .max(Arrays.stream(vector).map(Math::abs).max().orElse(0));
  }

  private static void copy(double[] from, double[] into) {
    System.arraycopy(from, 0, into, 0, into.length);
  }
}
