package org.bernfem.core;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.setup.Problem;

/** The states of a run on the cells of one moment. */
final class StateSpace {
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
