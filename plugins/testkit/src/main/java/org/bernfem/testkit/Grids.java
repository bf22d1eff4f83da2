package org.bernfem.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.testkit.internal.ThreadRanks;

/** Small cases in which a contract tries a plugin, under the name "under-test". */
record Grids(Class<?> type, String own) {
  static final List<String> CELLS =
      List.of(
          "interval", "triangle", "quadrilateral", "tetrahedron", "hexahedron", "prism", "pyramid");

  static int dimension(String cell) {
    return cell.equals("mixed") ? 2 : Shape.valueOf(cell.toUpperCase(Locale.ROOT)).dimension();
  }

  /**
   * A warped grid of the unit cube, with the contract's own changes and further ones, which
   * semicolons part.
   */
  Simulation simulation(String cell, int boxes, String changes) {
    int dimension = dimension(cell);
    List<String> axes = new Dimension(dimension).axes();
    Simulation simulation =
        Simulation.fromText(
            "time.end = 0.02\n[mesh]\ncell = '%s'\nlower = %s\nupper = %s\ncells = %s\nwarp = %s"
                .formatted(
                    cell,
                    Collections.nCopies(dimension, 0),
                    Collections.nCopies(dimension, 1),
                    Collections.nCopies(dimension, boxes),
                    axes.stream()
                        .map(
                            axis ->
                                "'"
                                    + axis
                                    + " + 0.05 * sin(pi*"
                                    + String.join(") * sin(pi*", axes)
                                    + ")'")
                        .toList()));
    Stream.of(
            (own + "; " + changes)
                .replace("VELOCITY", List.of(1.0, 0.5, 0.25).subList(0, dimension).toString())
                .split("; ", -1))
        .forEach(simulation::set);
    return simulation
        .threads(1)
        .plugin(registry -> registry.add("under-test", type, "The plugin under test"));
  }

  /** The changes for an advected profile, which is also the exact solution. */
  static String advected(String profile) {
    return "equation={type='advection', velocity=VELOCITY}; initial.u=f; exact.u=f; boundary.default={type='state', u='f'}; define.f="
        + profile;
  }

  void requireSameOnRanks(String changes) {
    assertArrayEquals(
        coefficients(simulation("mixed", 6, changes)),
        ThreadRanks.call(3, ranks -> coefficients(simulation("mixed", 6, changes).ranks(ranks)))
            .stream()
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  /** It skips the test without OpenCL, and for a plugin with parts in plain Java. */
  void requireSameOnDevice(String changes) {
    double[] onDevice;
    try {
      onDevice = coefficients(simulation("mixed", 6, changes + "; kernels.device=opencl"));
    } catch (InputException refusal) {
      assumeFalse(
          String.valueOf(refusal.getMessage())
              .matches("(?s).*(no OpenCL device|has parts in plain Java).*"),
          refusal.getMessage());
      throw refusal;
    }
    assertArrayEquals(coefficients(simulation("mixed", 6, changes)), onDevice, 1e-11);
  }

  private static double[] coefficients(Simulation simulation) {
    try (Run run = simulation.open()) {
      run.run();
      return IntStream.range(0, run.mesh().cellCount())
          .mapToObj(run.field()::coefficients)
          .flatMap(Arrays::stream)
          .flatMapToDouble(Arrays::stream)
          .toArray();
    }
  }
}
