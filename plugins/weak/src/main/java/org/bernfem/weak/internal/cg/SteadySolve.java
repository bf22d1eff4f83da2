package org.bernfem.weak.internal.cg;

import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.weak.internal.form.Moment;

/** The search for a state with F(u) = 0, from one first guess. */
final class SteadySolve {
  private final FreeConstants constants;
  private final FormProblem problem;
  private final double[] guess;
  private final Newton newton;

  /** The latest state without the shift of its constants, which moves the held vertices. */
  private final double[] current;

  /** Refuses data that cannot work. It is collective. */
  SteadySolve(Discretization scheme, double[] lumpedMasses, double[] guess) {
    this.guess = guess;
    current = guess.clone();
    constants = new FreeConstants(scheme, lumpedMasses);
    problem =
        new FormProblem(scheme, scheme.forms().steady(), constants, FormProblem.Unknown.STATE);
    Optional<String> place = scheme.whereNotFinite(problem.residual(Moment.at(0), guess));
    if (place.isPresent()) {
      String orGuess =
          problem.isLinear() ? "" : ", and the first guess, which is [initial] or else zero";
      throw new InputException(
          "the terms of %s are not finite; check the formulas of the equation and the boundaries there%s"
              .formatted(place.get(), orGuess));
    }
    double[] load = constants.balancingLoad(problem, guess);
    newton = new Newton(scheme, problem, Moment.at(0), load, constants.fixedValues(guess));
  }

  /** Takes a step, writes the new state, and tells whether that is the steady one. */
  boolean step(long done, double[] into) {
    boolean hasConverged = newton.step(done, current);
    if (hasConverged) {
      constants.checkSolution(problem, current);
    }
    System.arraycopy(current, 0, into, 0, into.length);
    constants.shift(into, guess);
    return hasConverged;
  }
}
