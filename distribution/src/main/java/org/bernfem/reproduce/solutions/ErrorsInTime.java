package org.bernfem.reproduce.solutions;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Fields;
import org.bernfem.reproduce.plain.Sample;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The norms of Kuzmin, Lee and Yang, for a solution of x and t alone: {@code greatest_l1_error}
 * over all steps, and {@code h1_error} in the mean square over time. Both are divided by the
 * measure of the mesh.
 */
final class ErrorsInTime {
  private static final int FIXED_POINT_STEPS = 60;

  private ErrorsInTime() {}

  /** For the solution cos(π(x - t)). */
  static Map<String, Double> ofCosine(Trial trial) {
    return errors(
        trial,
        (x, t) -> Math.cos(Math.PI * (x - t)),
        (x, t) -> -Math.PI * Math.sin(Math.PI * (x - t)));
  }

  /** For Burgers' equation from sin(2πx), before it breaks. */
  static Map<String, Double> ofSteepeningSine(Trial trial) {
    return errors(
        trial,
        ErrorsInTime::steepeningSine,
        (x, t) -> {
          double slope = 2 * Math.PI * Math.cos(2 * Math.PI * (x - steepeningSine(x, t) * t));
          return slope / (1 + t * slope);
        });
  }

  private static double steepeningSine(double x, double t) {
    double u = 0;
    for (int step = 0; step < FIXED_POINT_STEPS; step++) {
      u = Math.sin(2 * Math.PI * (x - u * t));
    }
    return u;
  }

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
}
