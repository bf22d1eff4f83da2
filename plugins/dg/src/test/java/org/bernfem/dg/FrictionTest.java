package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Friction, wind and open boundaries in shallow water, in SI units and on coarse meshes. */
class FrictionTest {
  private static Simulation channel(double length, int cells, String... changes) {
    return Cases.text(
        """
        [mesh]
        lower = [0]
        upper = [%s]
        cells = [%d]
        [equation]
        type = "shallow-water"
        friction = "9.81 * n^2 / depth^(1/3)"
        """
            .formatted(length, cells),
        changes);
  }

  /** Friction takes the discharge out in a small part of one step. */
  @ParameterizedTest
  @CsvSource({"0.8, 0.001, 30000, 0.9", "0.8, 0.001, 30000, 0.1", "0.01, 0.03, 600, 0.9"})
  void aNormalFlowStaysAtAnyStep(double depth, double slope, double length, double cfl) {
    Summary summary =
        channel(
                length,
                12,
                "define={n=0.06, h=%s, s=%s, v='h^(2/3) * sqrt(s) / n'}".formatted(depth, slope),
                "equation.bottom='-s * x'",
                "initial={depth='h', velocity_x='v'}",
                "exact={velocity_x='v'}",
                "boundary.default={type='state', depth='h', velocity_x='v'}",
                "time={end=9000, cfl=" + cfl + "}")
            .run();
    assertThat(summary.field("velocity_x").maxError()).isLessThan(1e-9);
  }

  /** The bottom falls by 150 depths in each cell. */
  @Test
  void aThinSheetReachesItsNormalFlowFromADryStart() {
    Summary summary =
        channel(
                600,
                12,
                "define={n=0.06, v='0.01^(2/3) * sqrt(0.03) / n'}",
                "equation.bottom='-0.03 * x'",
                "initial={depth=0, velocity_x=0}",
                "boundary.default={type='state', depth=0.01, velocity_x='v'}",
                "exact.depth=0.01",
                "time.end=15000")
            .run();
    assertThat(summary.field("depth").maxError()).isLessThan(1e-4);
  }

  @Test
  void aDryFrontCostsNoSteps() {
    Summary summary =
        channel(
                600,
                30,
                "define.n=0.04",
                "equation.bottom='-0.05 * x'",
                "initial={depth=0, velocity_x=0}",
                "boundary.xmin={type='state', depth='(0.04 / sqrt(0.05))^0.6', discharge_x=1}",
                "boundary.xmax.type=land",
                "time.end=100")
            .run();
    assertThat(summary.field("depth").integral()).isCloseTo(100, within(2.0));
    assertThat(summary.steps()).isLessThan(300);
  }

  /** Friction balances this wind at 0.6 m/s in the deepest water, and at less in shallower. */
  @Test
  void windDoesNotRaceThinWater() {
    Summary summary =
        channel(
                6000,
                15,
                "define.n=0.03",
                "equation.bottom='0.4 - x / 1500'",
                "equation.forcing=[0.002]",
                "initial={elevation=0, velocity_x=0}",
                "boundary.default.type=land",
                "time.end=3000")
            .run();
    assertThat(summary.field("velocity_x").highest()).isLessThan(1);
  }

  @Test
  void radiationLetsAHumpOutAndHoldsTheLevel() {
    Summary summary =
        Cases.text(
                Cases.grid("triangle", 6),
                "mesh.upper=[8000, 8000]",
                "equation={type='shallow-water', bottom='-30 + y / 400'}",
                "boundary.default={type='radiation', elevation=1}",
                "initial={elevation='1 + 0.2 * exp(-((x - 4000)^2 + (y - 4000)^2) / 1500^2)', velocity_x=0, velocity_y=0}",
                "exact.elevation=1",
                "time.end=3000")
            .run();
    assertThat(summary.field("elevation").maxError()).isLessThan(5e-4);
  }
}
