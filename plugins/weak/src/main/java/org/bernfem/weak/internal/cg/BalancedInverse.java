package org.bernfem.weak.internal.cg;

import java.util.Optional;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.form.FormSystem;

/** Refines the solution of coupled equations, until the small ones hold as well as the large. */
record BalancedInverse(FormSystem system, LinearSolver.Inverse inverse, EquationSizes sizes)
    implements LinearSolver.Inverse {

  /** An equation lags if its relative residual is this many times that of the whole system. */
  private static final double LAG = 1e3;

  private static final double ROUND_OFF = 1e-14;

  /** A relative residual that no refinement lowers counts as round-off up to this. */
  private static final double HIGHEST_ROUND_OFF = 1e-8;

  private static final int MOST_REFINEMENTS = 4;

  BalancedInverse(FormSystem system, LinearSolver.Inverse inverse) {
    this(system, inverse, new EquationSizes(system.space(), system.width()));
  }

  /** Returns the history of the first solve. */
  @Override
  public Convergence solve(double[] rightSide, double[] solution) {
    Convergence convergence = inverse.solve(rightSide, solution);
    if (convergence.failure().isPresent() || refine(rightSide, solution)) {
      return convergence;
    }
    return new Convergence(
        convergence.residuals(),
        Optional.of(
            "only the largest of its equations hold; scale them to like sizes, or take other units"));
  }

  /** Tells whether every equation holds in the end. */
  private boolean refine(double[] rightSide, double[] solution) {
    double[] residual = residual(rightSide, solution);
    double[] terms = sizes.ofTerms(vector -> Dense.image(system, vector), solution, rightSide);
    double ofWhole = Dense.norm(sizes.norms(residual)) / Dense.norm(terms);
    double enough = LAG * Math.max(ofWhole, ROUND_OFF);
    for (int done = 0; sizes.worst(residual, terms) > enough; done++) {
      double[] correction = new double[solution.length];
      if (done == MOST_REFINEMENTS || inverse.solve(residual, correction).failure().isPresent()) {
        return sizes.worst(residual, terms) <= HIGHEST_ROUND_OFF;
      }
      Dense.addTo(solution, 1, correction);
      residual = residual(rightSide, solution);
    }
    return true;
  }

  private double[] residual(double[] rightSide, double[] solution) {
    double[] residual = Dense.plus(rightSide, -1, Dense.image(system, solution));
    system.clearFixed(residual);
    return residual;
  }
}
