package org.bernfem.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.core.FieldSummary;
import org.junit.jupiter.api.Test;

/**
 * What every scheme for conservation laws must satisfy. Extend it, and name the class. It runs
 * cases, so the tests need {@code bernfem-all}.
 */
public abstract class SchemeContract {
  private static final String GAS =
      "equation.type=euler; boundary.default.type=wall; initial={density='1 + 0.2*sin(3*x + y)', pressure='1 + 0.1*x*y', velocity_x=0, velocity_y=0}";

  private final Grids grids;

  /** Names the class under test. */
  protected SchemeContract(Class<? extends Scheme> type) {
    grids = new Grids(type, "scheme.type=under-test");
  }

  /** The cells of the grids to try: by default every shape. */
  protected List<String> cells() {
    return Grids.CELLS;
  }

  /**
   * The least order that it must show for a smooth wave, with its default settings: by default 2.
   */
  protected double order() {
    return 2;
  }

  private double error(String cell, int boxes, String profile) {
    return grids.simulation(cell, boxes, Grids.advected(profile)).run().field("u").l2Error();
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
    FieldSummary density = grids.simulation("mixed", 6, GAS).run().field("density");
    assertEquals(density.initialIntegral(), density.integral(), 1e-13);
  }

  @Test
  public void ranksComputeTheSameBits() {
    grids.requireSameOnRanks(GAS);
  }

  /** It is skipped without OpenCL, and for a scheme that does not claim to run on devices. */
  @Test
  public void aDeviceComputesTheSameFlow() {
    grids.requireSameOnDevice(GAS);
  }
}
