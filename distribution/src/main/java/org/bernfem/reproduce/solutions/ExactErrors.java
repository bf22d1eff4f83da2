package org.bernfem.reproduce.solutions;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.time.Trajectory;
import org.bernfem.core.Run;
import org.bernfem.integrators.internal.RungeKuttaTrajectory;
import org.bernfem.reproduce.plain.Fields;
import org.bernfem.reproduce.plain.Sample;
import org.bernfem.reproduce.plain.Velocity;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.internal.linear.Dense;
import org.tomlj.Toml;

/** Errors against exact solutions, in ways that a run's summary does not offer. */
final class ExactErrors {
  private static final int FIXED_POINT_STEPS = 60;

  /** Of the classical Runge-Kutta method; the twisting rotation's feet are then right to 1e-5. */
  private static final int STEPS = 100;

  private ExactErrors() {}

  /** For the solution cos(π(x - t)). */
  static Map<String, Double> ofCosine(Trial trial) {
    return errors(
        trial,
        (x, t) -> Math.cos(Math.PI * (x - t)),
        (x, t) -> -Math.PI * Math.sin(Math.PI * (x - t)));
  }

  /** For Burgers' equation from sin(2πx), before it breaks. */
  static Map<String, Double> ofSteepeningSine(Trial trial) {
    DoubleBinaryOperator derivative =
        (x, t) -> {
          double slope = 2 * Math.PI * Math.cos(2 * Math.PI * (x - steepeningSine(x, t) * t));
          return slope / (1 + t * slope);
        };
    return errors(trial, ExactErrors::steepeningSine, derivative);
  }

  private static double steepeningSine(double x, double t) {
    double u = 0;
    for (int step = 0; step < FIXED_POINT_STEPS; step++) {
      u = Math.sin(2 * Math.PI * (x - u * t));
    }
    return u;
  }

  /**
   * The norms of Kuzmin, Lee and Yang, for a solution of x and t alone: {@code greatest_l1_error}
   * over all steps, and {@code h1_error} in the mean square over time. Both are divided by the
   * measure of the mesh.
   */
  private static Map<String, Double> errors(
      Trial trial, DoubleBinaryOperator exact, DoubleBinaryOperator slope) {
    try (Run run = trial.simulation().open()) {
      double greatest = 0;
      double squares = 0;
      double before = run.time();
      while (run.step()) {
        Field field = run.field();
        double time = run.time();
        List<Sample> samples = Sample.allOf(run.mesh(), field, 2);
        double sum = 0;
        double squared = 0;
        for (Sample sample : samples) {
          double x = sample.position()[0];
          double error = sample.value() - exact.applyAsDouble(x, time);
          double[] gradient = Fields.gradient(run.mesh(), field, sample.cell(), sample.reference());
          gradient[0] -= slope.applyAsDouble(x, time);
          sum += sample.weight() * Math.abs(error);
          squared += sample.weight() * (error * error + Dense.dot(gradient, gradient));
        }
        double measure = Sample.measure(samples);
        greatest = Math.max(greatest, sum / measure);
        squares += (time - before) * squared / measure;
        before = time;
      }
      return Map.of("greatest_l1_error", greatest, "h1_error", Math.sqrt(squares));
    }
  }

  /**
   * For the mixed Poisson problem in section 4.3 of Kirby, "Low-complexity finite element
   * algorithms for the de Rham complex on simplices": the L2 {@code error} of the scalar by the
   * scheme's rule, which is finer than the summary's.
   */
  static Map<String, Double> ofMixedPoisson(Trial trial, Run run) {
    Field field = run.field();
    int surplus = trial.integer("scheme.points") - field.element(0).degree();
    double square =
        Sample.integral(
            Sample.allOf(run.mesh(), field, surplus),
            at -> Math.pow(at.values()[run.mesh().dimension()] - sines(at.position()), 2));
    return Map.of("error", Math.sqrt(square));
  }

  private static double sines(double[] position) {
    return Arrays.stream(position)
        .reduce(3 / (Math.PI * Math.PI), (product, x) -> product * Math.sin(Math.PI * x));
  }

  /**
   * The {@code traced_l1_error} for steady transport without inflow. The reference is the initial
   * value at the foot of each quadrature point's characteristic.
   */
  static Map<String, Double> ofTransport(Run run) {
    String text = String.valueOf(Toml.parse(run.resolvedCase()).get("initial.u"));
    Evaluator initial =
        new Evaluator(
            Place.SYMBOLS.subList(0, run.mesh().dimension()),
            Vec.of(Formula.parse(text, "initial.u").expression(List.of())));
    Evaluator velocity = Velocity.of(run);
    Trajectory trajectory = new RungeKuttaTrajectory(new RungeKuttaTrajectory.Settings(STEPS));
    UnaryOperator<double[]> foot =
        end -> trajectory.departure((position, time) -> velocity.at(position), end, 0, run.time());
    ToDoubleFunction<Sample> error =
        at -> Math.abs(at.value() - initial.at(foot.apply(at.position()))[0]);
    return Map.of(
        "traced_l1_error", Sample.integral(Sample.allOf(run.mesh(), run.field(), 2), error));
  }
}
