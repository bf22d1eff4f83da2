package org.bernfem.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.DoubleStream;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.core.Run;
import org.junit.jupiter.api.Test;

/**
 * What every indicator must satisfy, with its default settings. Extend it, and name the class. It
 * runs cases, so the tests need {@code bernfem-all}.
 */
public abstract class IndicatorContract {
  /** A jump in a gas, in units of density and of speed. */
  private static final String GAS =
      "equation.type=euler; boundary.default.type=wall; define.inside=x + 0.3*y < 0.43; initial={density='if(inside, 1, 0.6) * %1$s', pressure='if(inside, 1, 0.7) * %1$s * %2$s^2', velocity_x='0.1 * sin(pi*x) * %2$s', velocity_y=0}";

  private final Grids grids;

  /** Names the class under test. */
  protected IndicatorContract(Class<? extends Indicator> type) {
    grids =
        new Grids(
            type,
            "scheme.limiters=[{type='blend', indicator='under-test', spread=0}, 'positivity']");
  }

  /** The cells of the grids to try: by default every shape. */
  protected List<String> cells() {
    return Grids.CELLS;
  }

  private double[] strengths(String cell, int boxes, String changes) {
    try (Run run = grids.simulation(cell, boxes, changes).open()) {
      return run.operator().limiting(0, run.state(), 0).orElseThrow();
    }
  }

  @Test
  public void aConstantIsLeftAloneAndAJumpIsSeenOnEveryShape() {
    for (String cell : cells()) {
      assertEquals(
          0,
          DoubleStream.of(strengths(cell, 2, Grids.advected("2"))).max().orElseThrow(),
          cell + ": the strength for a constant");
      // The L2 projection leaves a jump rough. It is off the cell's middle, where it would have no
      // even modes.
      assertTrue(
          DoubleStream.of(
                  strengths(
                      cell, 2, Grids.advected("if(x < 0.15, 2, 1)") + "; initial.projection=l2"))
              .anyMatch(strength -> strength > 0),
          cell + ": a jump must be seen");
    }
  }

  @Test
  public void aResolvedWaveIsLeftAlone() {
    assertEquals(
        0,
        DoubleStream.of(strengths("mixed", 16, Grids.advected("2 + sin(2*x + y)")))
            .max()
            .orElseThrow());
  }

  @Test
  public void unitsDoNotMatter() {
    assertArrayEquals(
        strengths("mixed", 6, GAS.formatted(1, 1)),
        strengths("mixed", 6, GAS.formatted(1e-3, 340)),
        1e-6);
  }

  @Test
  public void ranksComputeTheSameBits() {
    grids.requireSameOnRanks(GAS.formatted(1, 1));
  }

  /** It is skipped without OpenCL, and for an indicator that calls Java. */
  @Test
  public void aDeviceComputesTheSameFlow() {
    grids.requireSameOnDevice(GAS.formatted(1, 1));
  }
}
