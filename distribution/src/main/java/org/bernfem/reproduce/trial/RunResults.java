package org.bernfem.reproduce.trial;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Summary;

/** The numbers of a run's summary: {@code steps}, and such as {@code density_l1_error}. */
public final class RunResults {
  private RunResults() {}

  static Map<String, Double> ofSummary(Trial trial) {
    return quantities(trial.simulation().run());
  }

  /** Runs a case, and adds what is measured of its end to the numbers of its summary. */
  public static Map<String, Double> with(Trial trial, Function<Run, Map<String, Double>> further) {
    try (Run run = trial.simulation().open()) {
      Map<String, Double> quantities = quantities(run.run());
      quantities.putAll(further.apply(run));
      return quantities;
    }
  }

  /** In a map that takes further ones. */
  public static Map<String, Double> quantities(Summary summary) {
    Map<String, Double> quantities = new HashMap<>();
    quantities.put("steps", (double) summary.steps());
    quantities.put("unknowns", (double) summary.unknowns());
    quantities.put("warnings", (double) summary.warnings().size());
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
