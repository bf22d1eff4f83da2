package org.bernfem.continuous.internal.edges.implicit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.continuous.internal.edges.rate.EdgeRate;
import org.bernfem.continuous.internal.edges.rate.EdgeSpace;
import org.bernfem.continuous.internal.edges.rate.EdgeSurvey;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.law.Sources;
import org.bernfem.space.internal.layout.Table;

/** Solves a backward Euler step with the low-order Jacobian, (27) of Moujaes and Kuzmin. */
final class DeferredCorrection {
  /** A step whose iterates are not physical this often is too long. */
  private static final int MOST_SETBACKS = 3;

  /** How often an increment is halved, in search of a physical state to go on from. */
  private static final int MOST_HALVINGS = 6;

  private final EdgeSpace space;
  private final EdgeRate rate;
  private final EdgeSurvey survey;
  private final ImplicitSettings settings;
  private final SolveLog log;
  private final BlockJacobian jacobian;
  private final double[] defect;
  private final double[] increment;

  DeferredCorrection(EdgeSpace space, EdgeRate rate, ImplicitSettings settings, SolveLog log) {
    if (space.services().ranks().count() > 1) {
      throw new InputException(
          "the implicit solver of 'cg-edges' runs on one rank; use threads, or iteration = \"fixed-point\"");
    }
    State state = space.services().symbolicState();
    Vec source = Sources.at(space.law(), state);
    if (!FluxAnalysis.isDifferentiable(FluxAnalysis.fluxes(space.law(), state).concat(source))) {
      throw new InputException(
          "the implicit solver needs the equation's Jacobian, and a Java function hides it; take iteration = \"fixed-point\"");
    }
    this.space = space;
    this.rate = rate;
    this.settings = settings;
    this.log = log;
    survey = new EdgeSurvey(space, rate.lowOrder());
    jacobian = new BlockJacobian(space);
    defect = new double[space.nodes().activeCount() * space.width()];
    increment = new double[defect.length];
  }

  /**
   * Iterates on a physical guess.
   *
   * @param findRates computes the rates of the array that is iterated on
   * @return the relative defects; after a failure the array holds no result
   */
  Convergence solve(
      double time,
      double[] known,
      double stepSize,
      double[] into,
      ImplicitSettings.Iteration rule,
      Runnable findRates) {
    List<Double> defects = new ArrayList<>();
    Optional<LinearSolver.Inverse> inverse = Optional.empty();
    int setbacks = 0;
    while (true) {
      findRates.run();
      double size = findDefect(known, stepSize);
      defects.add(size);
      if (rule == ImplicitSettings.Iteration.CONVERGED && size <= settings.tolerance()) {
        return new Convergence(defects, Optional.empty());
      }
      if (defects.size() > settings.maxSteps()) {
        return failed(defects, "deferred correction did not reach its tolerance within max_steps");
      }
      if (inverse.isEmpty() || !settings.frozenJacobian()) {
        inverse = Optional.of(settings.solver().prepare(jacobian.assemble(stepSize)));
      }
      Arrays.fill(increment, 0);
      Convergence linear = inverse.get().solve(defect, increment);
      if (linear.failure().isPresent()) {
        return failed(defects, linear.failure().get());
      }
      log.record("correction", linear);
      if (isPhysicalAfter(1, time, into)) {
        if (rule != ImplicitSettings.Iteration.CONVERGED) {
          return new Convergence(defects, Optional.empty());
        }
      } else if (rule == ImplicitSettings.Iteration.LINEARISED
          || ++setbacks > MOST_SETBACKS
          || !retreat(time, into)) {
        return failed(defects, "its iterates are not physical");
      }
    }
  }

  private static Convergence failed(List<Double> defects, String cause) {
    return new Convergence(defects, Optional.of(cause + "; try a smaller step"));
  }

  /** Fills the right side, and returns the largest defect over the largest value. */
  private double findDefect(double[] known, double stepSize) {
    Table start = space.state().over(known);
    double largest = 0;
    double scale = Double.MIN_NORMAL;
    for (int node = 0; node < space.nodes().activeCount(); node++) {
      double weight = space.nodes().masses().get(node, 0) * jacobian.rowScale(node) / stepSize;
      for (int k = 0; k < space.width(); k++) {
        double value = space.state().get(node, k);
        double missing = start.get(node, k) + stepSize * rate.rates().get(node, k) - value;
        defect[jacobian.row(node) + k] = weight * missing;
        largest = Math.max(largest, Math.abs(missing));
        scale = Math.max(scale, Math.abs(value));
      }
    }
    return largest / scale;
  }

  /**
   * A state that is not physical has no wave speeds, so the iteration goes on from one short of it.
   */
  private boolean retreat(double time, double[] iterate) {
    for (int halvings = 1; halvings <= MOST_HALVINGS; halvings++) {
      if (isPhysicalAfter(-Math.scalb(1.0, -halvings), time, iterate)) {
        return true;
      }
    }
    return false;
  }

  private boolean isPhysicalAfter(double share, double time, double[] iterate) {
    Table state = space.state().over(iterate);
    for (int node = 0; node < space.nodes().activeCount(); node++) {
      for (int k = 0; k < space.width(); k++) {
        state.set(node, k, state.get(node, k) + share * increment[jacobian.row(node) + k]);
      }
    }
    return survey.isSound(time, iterate);
  }
}
