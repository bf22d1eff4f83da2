package org.bernfem.reproduce.systems;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bernfem.api.solver.Assembly;
import org.bernfem.reproduce.plain.Deviations;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.space.internal.continuous.PartSystem;
import org.bernfem.toolkit.bernstein.StroudRule;
import org.bernfem.toolkit.internal.linear.Dense;

/** The global matrices of a vector form. */
final class FormSystems {
  private FormSystems() {}

  /** The {@code rows} and the structural {@code nonzeros}, from the numbering alone. */
  static Map<String, Double> ofCounts(Trial trial, PartSystem system) {
    List<List<int[]>> partsOfRows =
        Stream.<List<int[]>>generate(ArrayList::new).limit(system.size()).toList();
    for (int part = 0; part < system.parts().count(); part++) {
      int[] entries = system.parts().entries(part);
      Arrays.stream(entries).forEach(entry -> partsOfRows.get(entry).add(entries));
    }
    Map<List<int[]>, Long> lengths = new HashMap<>();
    double nonzeros = 0;
    for (List<int[]> parts : partsOfRows) {
      nonzeros +=
          lengths.computeIfAbsent(
              parts, own -> own.stream().flatMapToInt(Arrays::stream).distinct().count());
    }
    return Map.of("rows", (double) system.size(), "nonzeros", nonzeros);
  }

  /**
   * The assembled matrix's {@code nonzeros} and the {@code nanoseconds} for each, and the {@code
   * deviation} of the product without a matrix from its own. The {@code operations} are those of
   * evaluating one component.
   */
  static Map<String, Double> ofProducts(Trial trial, PartSystem system) {
    int degree = trial.integer("scheme.degree");
    long start = System.nanoTime();
    Assembly assembly = system.assemble();
    double nonzeros = (double) assembly.matrix().entryCount();
    double nanoseconds = (System.nanoTime() - start) / nonzeros;
    double[] input = Deviations.random(system.size());
    system.clearFixed(input);
    double[] image = assembly.collect(Dense.image(system, input));
    return Map.of(
        "operations",
        (double) new StroudRule(3, degree + 2).evaluation(degree).operationCount(),
        "nanoseconds",
        nanoseconds,
        "nonzeros",
        nonzeros,
        "deviation",
        Deviations.relative(image, assembly.matrix().apply(assembly.collect(input))));
  }
}
