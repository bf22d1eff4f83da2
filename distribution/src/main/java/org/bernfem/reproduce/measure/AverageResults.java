package org.bernfem.reproduce.measure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.toolkit.internal.linear.Dense;

/** Measurements of a scalar that go by quadrature or by cell averages. */
final class AverageResults {
  private static final int POINTS = 3;
  private static final int FIXED_POINT_STEPS = 60;

  private AverageResults() {}

  /**
   * Adds {@code average_min} and {@code average_max}, and of the plotted field {@code plotted_min},
   * {@code plotted_max} and {@code plotted_integral}.
   */
  static Map<String, Double> withRanges(Trial trial) {
    try (Run run = trial.simulation().open()) {
      Map<String, Double> quantities = RunResults.quantities(run.run());
      DoubleSummaryStatistics averages =
          Arrays.stream(new CellMoments(run.mesh(), POINTS).averages(run.field()))
              .summaryStatistics();
      List<Node> plotted = Node.allOf(run.mesh(), run.operator().plottedField(run.state()));
      DoubleSummaryStatistics range =
          plotted.stream().mapToDouble(node -> node.value(0)).summaryStatistics();
      quantities.put("average_min", averages.getMin());
      quantities.put("average_max", averages.getMax());
      quantities.put("plotted_min", range.getMin());
      quantities.put("plotted_max", range.getMax());
      quantities.put(
          "plotted_integral",
          plotted.stream().mapToDouble(node -> node.mass() * node.value(0)).sum());
      return quantities;
    }
  }

  /**
   * Adds {@code l1_difference} and {@code l2_difference} from the {@link Trial#reference}, which is
   * coarser.
   */
  static Map<String, Double> withDifference(Trial trial) {
    try (Run run = trial.simulation().open();
        Run coarse = trial.reference().open()) {
      Map<String, Double> quantities = RunResults.quantities(run.run());
      coarse.run();
      Field own = run.field();
      Field other = coarse.field();
      CellMoments moments = new CellMoments(run.mesh(), 2);
      double sum = 0;
      double squares = 0;
      for (int index = 0; index < run.mesh().cellCount(); index++) {
        int cell = index;
        CellMoments.Integrand difference =
            (reference, position) -> {
              Mesh.Location there = coarse.mesh().locate(position).orElseThrow();
              return own.valuesAt(cell, reference)[0]
                  - other.valuesAt(there.cell(), there.reference())[0];
            };
        sum +=
            moments.integral(
                own, cell, (reference, position) -> Math.abs(difference.at(reference, position)));
        squares +=
            moments.integral(
                own,
                cell,
                (reference, position) -> Math.pow(difference.at(reference, position), 2));
      }
      quantities.put("l1_difference", sum);
      quantities.put("l2_difference", Math.sqrt(squares));
      return quantities;
    }
  }

  /** {@link #errors} for the solution cos(π(x - t)). */
  static Map<String, Double> ofCosine(Trial trial) {
    return errors(
        trial,
        (x, t) -> Math.cos(Math.PI * (x - t)),
        (x, t) -> -Math.PI * Math.sin(Math.PI * (x - t)));
  }

  /** {@link #errors} for Burgers' equation from sin(2πx), before it breaks. */
  static Map<String, Double> ofSteepeningSine(Trial trial) {
    return errors(
        trial,
        AverageResults::steepeningSine,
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

  /**
   * For a solution of x and t alone, {@code greatest_l1_error} over all steps, and {@code h1_error}
   * in the mean square over time. Both are divided by the measure of the mesh.
   */
  private static Map<String, Double> errors(
      Trial trial, DoubleBinaryOperator exact, DoubleBinaryOperator slope) {
    try (Run run = trial.simulation().open()) {
      CellMoments moments = new CellMoments(run.mesh(), POINTS);
      double greatest = 0;
      double squares = 0;
      double before = run.time();
      while (run.step()) {
        Field field = run.field();
        double time = run.time();
        double measure = 0;
        double sum = 0;
        double squared = 0;
        for (int index = 0; index < run.mesh().cellCount(); index++) {
          int cell = index;
          CellMoments.Integrand error =
              (reference, position) ->
                  field.valuesAt(cell, reference)[0] - exact.applyAsDouble(position[0], time);
          measure += moments.integral(field, cell, (reference, position) -> 1);
          sum +=
              moments.integral(
                  field, cell, (reference, position) -> Math.abs(error.at(reference, position)));
          squared +=
              moments.integral(
                  field,
                  cell,
                  (reference, position) -> {
                    double[] gradient = moments.gradient(field, cell, reference);
                    gradient[0] -= slope.applyAsDouble(position[0], time);
                    return Dense.dot(gradient, gradient)
                        + Math.pow(error.at(reference, position), 2);
                  });
        }
        greatest = Math.max(greatest, sum / measure);
        squares += (time - before) * squared / measure;
        before = time;
      }
      return Map.of("greatest_l1_error", greatest, "h1_error", Math.sqrt(squares));
    }
  }
}
