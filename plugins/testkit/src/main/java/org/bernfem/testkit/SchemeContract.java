package org.bernfem.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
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
import org.bernfem.api.scheme.Scheme;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.testkit.internal.ThreadRanks;
import org.junit.jupiter.api.Test;

/**
 * What every scheme for conservation laws must satisfy. Extend it, and name the class. It runs
 * cases, so the tests need {@code bernfem-all}.
 */
public abstract class SchemeContract {
  private static final String GAS =
      "equation.type=euler; boundary.default.type=wall; initial={density='1 + 0.2*sin(3*x + y)', pressure='1 + 0.1*x*y', velocity_x=0, velocity_y=0}";

  private final Class<? extends Scheme> type;

  /** Names the class under test. */
  protected SchemeContract(Class<? extends Scheme> type) {
    this.type = type;
  }

  /** The cells of the grids to try: by default every shape. */
  protected List<String> cells() {
    return List.of(
        "interval", "triangle", "quadrilateral", "tetrahedron", "hexahedron", "prism", "pyramid");
  }

  /**
   * The least order that it must show for a smooth wave, with its default settings: by default 2.
   */
  protected double order() {
    return 2;
  }

  /** The scheme on a warped grid of the unit cube, with changes that semicolons part. */
  private Simulation simulation(String cell, int boxes, String changes) {
    int dimension =
        cell.equals("mixed") ? 2 : Shape.valueOf(cell.toUpperCase(Locale.ROOT)).dimension();
    List<String> axes = new Dimension(dimension).axes();
    Simulation simulation =
        Simulation.fromText(
            "scheme.type = 'under-test'\ntime.end = 0.02\n[mesh]\ncell = '%s'\nlower = %s\nupper = %s\ncells = %s\nwarp = %s"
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
            changes
                .replace("VELOCITY", List.of(1.0, 0.5, 0.25).subList(0, dimension).toString())
                .split("; ", -1))
        .forEach(simulation::set);
    return simulation
        .threads(1)
        .plugin(registry -> registry.add("under-test", type, "The scheme under test"));
  }

  private double error(String cell, int boxes, String profile) {
    return simulation(
            cell,
            boxes,
            "equation={type='advection', velocity=VELOCITY}; initial.u=f; exact.u=f; boundary.default={type='state', u='f'}; define.f="
                + profile)
        .run()
        .field("u")
        .l2Error();
  }

  @Test
  public void aConstantStaysOnEveryShape() {
    cells().forEach(cell -> assertEquals(0, error(cell, 2, "2"), 1e-12, cell));
  }

  @Test
  public void aSmoothWaveConverges() {
    String wave = "sin(2*x + y - 2.5*t)";
    double order = Math.log(error("mixed", 6, wave) / error("mixed", 12, wave)) / Math.log(2);
    assertTrue(order >= order(), "the order is " + order);
  }

  @Test
  public void wallsKeepTheMass() {
    FieldSummary density = simulation("mixed", 6, GAS).run().field("density");
    assertEquals(density.initialIntegral(), density.integral(), 1e-13);
  }

  @Test
  public void ranksComputeTheSameBits() {
    assertArrayEquals(
        coefficients(simulation("mixed", 6, GAS)),
        ThreadRanks.call(3, ranks -> coefficients(simulation("mixed", 6, GAS).ranks(ranks)))
            .stream()
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  /** It is skipped without OpenCL, and for a scheme that does not claim to run on devices. */
  @Test
  public void aDeviceComputesTheSameFlow() {
    double[] onDevice;
    try {
      onDevice = coefficients(simulation("mixed", 6, GAS + "; kernels.device=opencl"));
    } catch (InputException refusal) {
      assumeFalse(
          String.valueOf(refusal.getMessage())
              .matches("(?s).*(no OpenCL device|has parts in plain Java).*"),
          refusal.getMessage());
      throw refusal;
    }
    assertArrayEquals(coefficients(simulation("mixed", 6, GAS)), onDevice, 1e-11);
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
