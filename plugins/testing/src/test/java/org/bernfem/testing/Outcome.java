package org.bernfem.testing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;

/** A whole run's summary, and this rank's final coefficients. */
public record Outcome(Summary summary, List<Double> coefficients) {
  public static Outcome of(Simulation simulation) {
    try (Run run = simulation.open()) {
      Summary summary = run.run();
      Field field = run.field();
      return new Outcome(
          summary,
          IntStream.range(0, run.mesh().cellCount())
              .mapToObj(field::coefficients)
              .flatMap(Arrays::stream)
              .flatMapToDouble(Arrays::stream)
              .boxed()
              .toList());
    }
  }
}
