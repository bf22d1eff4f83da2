package org.bernfem.reproduce.measure;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Summary;

/** The numbers of a run's summary: {@code steps}, and such as {@code density_l1_error}. */
public final class RunResults {
  private RunResults() {}

  static Map<String, Double> ofSummary(Trial trial) {
    return quantities(trial.simulation().run());
  }

  /** Adds {@code peak_x}, where the first variable has its greatest coefficient. */
  static Map<String, Double> withPeak(Trial trial) {
    try (Run run = trial.simulation().open()) {
      Map<String, Double> quantities = quantities(run.run());
      Node peak =
          Collections.max(
              Node.allOf(run.mesh(), run.field()),
              Comparator.comparingDouble(node -> node.value(0)));
      quantities.put("peak_x", peak.position()[0]);
      return quantities;
    }
  }

  /**
   * Adds the first variable's {@code least} and {@code greatest} value at p + 2 points a direction.
   */
  static Map<String, Double> withRange(Trial trial) {
    try (Run run = trial.simulation().open()) {
      Map<String, Double> quantities = quantities(run.run());
      Field field = run.field();
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      for (int cell = 0; cell < run.mesh().cellCount(); cell++) {
        Quadrature rule = field.element(cell).quadrature(field.element(cell).degree() + 2);
        Arrays.stream(rule.evaluation().apply(field.coefficients(cell)[0])).forEach(range);
      }
      quantities.put("least", range.getMin());
      quantities.put("greatest", range.getMax());
      return quantities;
    }
  }

  /** In a map that takes further ones. */
  public static Map<String, Double> quantities(Summary summary) {
    Map<String, Double> quantities = new HashMap<>();
    quantities.put("steps", (double) summary.steps());
    quantities.put("unknowns", (double) summary.unknowns());
    for (int mode = 0; mode < summary.eigenvalues().size(); mode++) {
      quantities.put("eigenvalue_" + (mode + 1), summary.eigenvalues().get(mode));
    }
    summary.boundaries().forEach(totals -> addBoundary(totals, quantities));
    summary
        .functionals()
        .forEach(
            (name, functional) -> {
              quantities.put(name, functional.value());
              quantities.put("initial_" + name, functional.initial());
            });
    summary
        .solves()
        .forEach(
            (name, solves) -> {
              quantities.put(
                  name.replaceAll("\\W", "_") + "_median_iterations", (double) solves.median());
              quantities.put(
                  name.replaceAll("\\W", "_") + "_most_iterations", (double) solves.max());
            });
    summary
        .fields()
        .forEach(
            (field, results) ->
                of(results).forEach((key, value) -> quantities.put(field + "_" + key, value)));
    return quantities;
  }

  private static void addBoundary(BoundaryTotals totals, Map<String, Double> quantities) {
    quantities.put(totals.name() + "_outflow", totals.fluxes().get(0));
    totals
        .force()
        .filter(force -> force.reference().isPresent())
        .ifPresent(
            force -> {
              quantities.put(
                  totals.name() + "_drag_coefficient",
                  force.drag() / force.reference().getAsDouble());
              quantities.put(
                  totals.name() + "_lift_coefficient",
                  force.lift() / force.reference().getAsDouble());
            });
  }

  private static Map<String, Double> of(FieldSummary field) {
    Map<String, Double> numbers = new HashMap<>();
    numbers.put("min", field.min());
    numbers.put("max", field.max());
    numbers.put("lowest", field.lowest());
    numbers.put("highest", field.highest());
    numbers.put("integral", field.integral());
    numbers.put("initial_integral", field.initialIntegral());
    if (field.errors().isPresent()) {
      numbers.put("l1_error", field.l1Error());
      numbers.put("l2_error", field.l2Error());
      numbers.put("max_error", field.maxError());
    }
    for (int probe = 0; probe < field.probes().size(); probe++) {
      numbers.put("probe_" + probe, field.probes().get(probe));
    }
    return numbers;
  }
}
