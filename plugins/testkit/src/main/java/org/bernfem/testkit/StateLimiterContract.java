package org.bernfem.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import org.bernfem.api.ComputationException;
import org.bernfem.api.limiter.StateLimiter;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.core.Summary;
import org.junit.jupiter.api.Test;

/**
 * What every state limiter must satisfy, with its default settings. Extend it, and name the class.
 * It runs cases, so the tests need {@code bernfem-all}.
 */
public abstract class StateLimiterContract {
  private static final String GAS =
      "equation.type=euler; boundary.default.type=wall; time.end=0.005; initial={density='if(x + 0.3*y < 0.43, 1, 0.5)', pressure='if(x + 0.3*y < 0.43, 1, LOW)', velocity_x=0, velocity_y=0}";

  private final Grids grids;

  /** Names the class under test. */
  protected StateLimiterContract(Class<? extends StateLimiter> type) {
    grids = new Grids(type, "scheme.limiters=['under-test']");
  }

  /** A blast, in which any limiter acts; or a mild jump, if the limiter does not survive that. */
  private String gas() {
    String blast = GAS.replace("LOW", "0.01");
    try {
      grids.simulation("mixed", 6, blast).run();
      return blast;
    } catch (ComputationException notPositive) {
      return GAS.replace("LOW", "0.7");
    }
  }

  /** The cells of the grids to try: by default every shape. */
  protected List<String> cells() {
    return Grids.CELLS;
  }

  @Test
  public void aConstantStaysOnEveryShape() {
    for (String cell : cells()) {
      String velocity =
          new Dimension(Grids.dimension(cell))
              .axes().stream()
                  .map(axis -> ", velocity_" + axis + "=0")
                  .collect(Collectors.joining());
      String rest =
          "equation.type=euler; boundary.default.type=wall; exact.density=2; initial={density=2, pressure=1"
              + velocity
              + "}";
      assertEquals(
          0, grids.simulation(cell, 2, rest).run().field("density").l2Error(), 1e-12, cell);
    }
  }

  /** Between walls, a limiter that moved a cell's mean would change the totals. */
  @Test
  public void theMeansAreKept() {
    Summary summary = grids.simulation("mixed", 6, gas()).run();
    for (String name : List.of("density", "energy")) {
      assertEquals(
          summary.field(name).initialIntegral(),
          summary.field(name).integral(),
          1e-13,
          "the total " + name);
    }
  }

  @Test
  public void ranksComputeTheSameBits() {
    grids.requireSameOnRanks(gas());
  }

  /** It is skipped without OpenCL, and for a limiter that calls Java. */
  @Test
  public void aDeviceComputesTheSameFlow() {
    grids.requireSameOnDevice(gas());
  }
}
