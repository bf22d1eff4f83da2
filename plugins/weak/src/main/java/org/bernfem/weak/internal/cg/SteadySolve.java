package org.bernfem.weak.internal.cg;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bernfem.api.InputException;
import org.bernfem.weak.internal.form.Moment;

/** The search for a state with F(u) = 0, from one first guess. */
final class SteadySolve {
  private final Discretization scheme;
  private final TimeSolves solves;
  private final Freedoms freedoms;
  private final FormProblem problem;
  private final double[] guess;
  private final Newton newton;

  /** The latest state without the shift of its constants, which moves the held vertices. */
  private final double[] current;

  /**
   * Refuses data that cannot work. It is collective.
   *
   * @param coordinates gives each coordinate as a scalar vector
   */
  SteadySolve(
      Discretization scheme,
      double[] lumpedMasses,
      double[] guess,
      TimeSolves solves,
      Supplier<List<double[]>> coordinates) {
    this.scheme = scheme;
    this.solves = solves;
    this.guess = guess;
    current = guess.clone();
    freedoms =
        FreeModes.of(scheme, new FreeConstants(scheme, lumpedMasses), guess, solves, coordinates);
    problem = new FormProblem(scheme, scheme.forms().steady(), freedoms, FormProblem.Unknown.STATE);
    Optional<String> place = scheme.whereNotFinite(problem.residual(Moment.at(0), guess));
    if (place.isPresent()) {
      String orGuess =
          problem.isLinear() ? "" : ", and the first guess, which is [initial] or else zero";
      throw new InputException(
          "the terms of %s are not finite; check the formulas of the equation and the boundaries there%s"
              .formatted(place.get(), orGuess));
    }
    double[] load = freedoms.balancingLoad(problem, guess);
    newton = new Newton(scheme, problem, Moment.at(0), load, freedoms.fixedValues(guess));
  }

  /** Takes a step, writes the new state, and tells whether that is the steady one. */
  boolean step(long done, double[] into) {
    boolean hasConverged = newton.step(done, current);
    if (hasConverged) {
      freedoms.checkSolution(problem, current);
      problem.requireDetermined(solves::norms);
      Peclet.doubt(scheme, 0, current);
    }
    System.arraycopy(current, 0, into, 0, into.length);
    freedoms.shift(into, guess);
    return hasConverged;
  }
}
