package org.bernfem.core;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.ComputationException;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.setup.Problem;
import org.hipparchus.util.MathArrays;

/** The states of a run on the cells of one moment. */
final class StateSpace {
  private static final double ROUND_OFF = 1e-12;

  private final Problem problem;
  private final Operator operator;

  /** Tells the run that its operator is about to be used. */
  private final Runnable borrowing;

  StateSpace(Problem problem, Runnable borrowing) {
    this.problem = problem;
    this.borrowing = borrowing;
    operator = problem.operator();
  }

  Operator operator() {
    requireCurrent();
    return operator;
  }

  Mesh mesh() {
    requireCurrent();
    return problem.mesh();
  }

  Ranks ranks() {
    return problem.ranks();
  }

  List<String> variables() {
    return problem.equation().variables();
  }

  private void requireCurrent() {
    if (!operator.equals(problem.operator())) {
      throw new IllegalStateException("the mesh has adapted since this solution was taken");
    }
  }

  void requireSame(StateSpace other) {
    if (!operator().equals(other.operator())) {
      throw new IllegalArgumentException(
          "the solution is of another run; for the same mesh and scheme, carry it over by toArray and withArray");
    }
  }

  /** The components of the equation's vectors. */
  boolean isOfVector(int variable) {
    return problem.equation().ability(HasVectorVariables.class).stream()
        .flatMap(has -> has.vectors().stream())
        .anyMatch(vector -> vector.contains(variable));
  }

  /** Refuses a program's state whose bottom is not that of the run. It is collective. */
  void requireSameBottom(double[] given, double[] current) {
    if (problem
        .equation()
        .ability(HasFreeSurface.class)
        .flatMap(HasFreeSurface::unevenBottom)
        .isEmpty()) {
      return;
    }

    int bottom = variables().size() - 1;
    Field after = operator().field(given);
    Field before = operator.field(current);
    double[] changeAndSize = {0, 0};
    for (int cell = 0; cell < mesh().cellCount(); cell++) {
      double[] old = before.coefficients(cell)[bottom];
      changeAndSize[0] =
          Math.max(changeAndSize[0], MathArrays.distanceInf(old, after.coefficients(cell)[bottom]));
      changeAndSize[1] =
          Math.max(changeAndSize[1], MathArrays.distanceInf(old, new double[old.length]));
    }
    ranks().max(changeAndSize);
    if (changeAndSize[0] > ROUND_OFF * changeAndSize[1]) {
      throw new ComputationException(
          "the program has changed the variable '%s', which the case fixes; change the others by mapValues or mapCoefficients"
              .formatted(variables().get(bottom)));
    }
  }

  /** Measures a state, from which the limiters of later rates take their scales. */
  void survey(double time, double[] state) {
    borrowing.run();
    Optional<Survey.Fault> fault = operator().survey(time, state).fault();
    if (fault.isPresent()) {
      throw Stepper.refusal(time, fault.get());
    }
  }

  double[] rate(double time, double[] state) {
    borrowing.run();
    double[] rate = operator().newState();
    operator.stage(time, state, 0, 1, state, 0, rate);
    return rate;
  }
}
