package org.bernfem.reproduce.fields;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.solver.Assembly;
import org.bernfem.core.Run;
import org.bernfem.reproduce.measure.Deviations;
import org.bernfem.reproduce.measure.Trial;
import org.bernfem.toolkit.bernstein.StroudRule;
import org.bernfem.toolkit.internal.geometry.Jacobians;

/** The global matrices of a vector form. */
final class FormSystems {
  private FormSystems() {}

  /** The {@code rows} and the structural {@code nonzeros}, from the numbering alone. */
  static Map<String, Double> ofCounts(Trial trial) {
    Map<String, Double> quantities = new HashMap<>();
    Probes.inspectSystem(
        trial,
        system -> {
          List<List<int[]>> partsOfRows =
              Stream.<List<int[]>>generate(ArrayList::new).limit(system.size()).toList();
          for (int part = 0; part < system.parts().count(); part++) {
            int[] entries = system.parts().entries(part);
            Arrays.stream(entries).forEach(entry -> partsOfRows.get(entry).add(entries));
          }
          Map<List<int[]>, Long> lengths = new HashMap<>();
          quantities.put("rows", (double) system.size());
          quantities.put(
              "nonzeros",
              partsOfRows.stream()
                  .mapToDouble(
                      parts ->
                          lengths.computeIfAbsent(
                              parts,
                              own -> own.stream().flatMapToInt(Arrays::stream).distinct().count()))
                  .sum());
        });
    return quantities;
  }

  /**
   * The assembled matrix's {@code nonzeros} and the {@code nanoseconds} for each, and the {@code
   * deviation} of the product without a matrix from its own. The {@code operations} are those of
   * evaluating one component.
   */
  static Map<String, Double> ofProducts(Trial trial) {
    Map<String, Double> quantities = new HashMap<>();
    int degree = trial.integer("scheme.degree");
    quantities.put(
        "operations", (double) new StroudRule(3, degree + 2).evaluation(degree).operationCount());
    Probes.inspectSystem(
        trial,
        system -> {
          long start = System.nanoTime();
          Assembly assembly = system.assemble();
          double nonzeros = (double) assembly.matrix().entryCount();
          quantities.put("nanoseconds", (System.nanoTime() - start) / nonzeros);
          quantities.put("nonzeros", nonzeros);
          double[] input = new Random(1).doubles(system.size(), -1, 1).toArray();
          system.clearFixed(input);
          double[] image = new double[input.length];
          system.apply(input, image);
          quantities.put(
              "deviation",
              Deviations.relative(
                  assembly.collect(image), assembly.matrix().apply(assembly.collect(input))));
        });
    return quantities;
  }

  /**
   * The L2 {@code error} of the scalar in Kirby's section 4.3, by the scheme's rule, which is finer
   * than the summary's.
   */
  static Map<String, Double> ofSineError(Trial trial) {
    try (Run run = trial.simulation().open()) {
      run.run();
      Field field = run.field();
      double sum = 0;
      for (int cell = 0; cell < run.mesh().cellCount(); cell++) {
        CellMap map = run.mesh().map(cell);
        Quadrature rule = field.element(cell).quadrature(trial.integer("scheme.points"));
        double[] values = rule.evaluation().apply(field.coefficients(cell)[run.mesh().dimension()]);
        for (int point = 0; point < values.length; point++) {
          double exact =
              Arrays.stream(map.position(rule.point(point)))
                  .reduce(3 / (Math.PI * Math.PI), (product, x) -> product * Math.sin(Math.PI * x));
          sum +=
              rule.weight(point)
                  * Jacobians.measure(map.jacobian(rule.point(point)))
                  * Math.pow(values[point] - exact, 2);
        }
      }
      return Map.of("error", Math.sqrt(sum));
    }
  }
}
