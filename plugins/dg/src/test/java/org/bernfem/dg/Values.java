package org.bernfem.dg;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;

/** The first variable at the end of a run. */
final class Values {
  private static final int LATTICE = 8;

  private Values() {}

  /** Its values on a lattice in each cell. */
  static DoubleSummaryStatistics of(Simulation simulation) {
    try (Run run = simulation.open()) {
      run.run();
      Field field = run.field();
      DoubleSummaryStatistics values = new DoubleSummaryStatistics();
      for (int cell = 0; cell < run.mesh().cellCount(); cell++) {
        for (int[] node : run.mesh().shape(cell).nodes(LATTICE)) {
          values.accept(
              field
                  .valuesAt(
                      cell, IntStream.of(node).mapToDouble(k -> k / (double) LATTICE).toArray())[
                  0]);
        }
      }
      return values;
    }
  }
}
