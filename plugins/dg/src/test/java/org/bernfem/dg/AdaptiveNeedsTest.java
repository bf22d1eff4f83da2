package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.ToDoubleFunction;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Features that the default indicator must find, each against the uniform finest mesh. */
class AdaptiveNeedsTest {
  private static void assertFound(
      Simulation coarse, int levels, ToDoubleFunction<Summary> result, double percent) {
    Summary adapted = coarse.set("adapt.levels=" + levels).run();
    Summary uniform = coarse.set("adapt.levels=0").set("mesh.refine=" + levels).run();
    assertThat(result.applyAsDouble(adapted))
        .isCloseTo(result.applyAsDouble(uniform), withinPercentage(percent));
    assertThat(adapted.cells()).isLessThan(uniform.cells());
  }

  @Test
  void aLowWaveOverADeepSea() {
    Simulation tsunami =
        Cases.text(
            """
            mesh = {lower = [0], upper = [4e5], cells = [20]}
            equation = {type = "shallow-water", bottom = "-2050 + 1950 * tanh((x - 2.5e5) / 2e4)"}
            initial = {elevation = "0.2 * exp(-((x - 1e5) / 1e4)^2)", velocity_x = 0}
            boundary.default = {type = "radiation", elevation = 0}
            time.end = 2500
            """);
    assertFound(tsunami, 4, summary -> summary.field("elevation").max(), 3);
  }

  @Test
  void aJumpInTheMiddleOfACell() {
    Simulation tube =
        Cases.text(
            Cases.grid("interval", 15),
            "equation.type=euler",
            "initial={density='if(x < 0.5, 1, 0.125)', velocity_x=0, pressure='if(x < 0.5, 1, 0.1)'}",
            "boundary.default.type=wall",
            "time.end=0.2",
            "output.probes=[[0.83]]");
    assertFound(tube, 4, summary -> summary.field("density").probes().get(0), 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a < -0.2", "abs(a + 0.23) < 0.03"})
  void aFrontThatEntersLater(String isHot) {
    Simulation pipe = Cases.advection("interval", 8, "if(" + isHot + ", 350, 293)", "time.end=0.7");
    assertFound(pipe, 4, summary -> summary.field("u").l1Error(), 25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "if(abs(t - 0.11) < 0.01, 50, 0)"})
  void aNarrowSourceInAnEvenState(String strength) {
    Simulation ring =
        Cases.advection(
            "interval",
            10,
            "0",
            "mesh.periodic=['x']",
            "time.end=0.2",
            "equation={type='formula', variables=['u'], flux_x=['u'], source=['"
                + strength
                + " * exp(-((x - 0.33) / 0.01)^2)']}");
    assertFound(ring, 4, summary -> summary.field("u").integral(), 0.1);
  }

  @Test
  void aSmoothHumpThatMovesObliquely() {
    Simulation hump =
        Cases.advection(
            "quadrilateral",
            6,
            "exp(-((x - t - 0.3)^2 + (y - t / 2 - 0.4)^2) / 0.006)",
            "equation.velocity=[1, 0.5]",
            "time.end=0.3");
    assertFound(hump, 2, summary -> summary.field("u").l1Error(), 25);
  }

  /** On level 0, the dike lies under water and between the points of a cell's own rule. */
  @Test
  void aDikeWithinOneCell() {
    Simulation sea =
        Cases.text(
            """
            mesh = {lower = [0], upper = [1e4], cells = [20]}
            equation = {type = "shallow-water", bottom = "-5 + 7 * exp(-((x - 5170) / 20)^2)"}
            initial = {elevation = "0.3 * exp(-((x - 3000) / 400)^2)", velocity_x = 0}
            boundary.default.type = "land"
            time.end = 350
            """);
    assertFound(sea, 5, summary -> summary.field("elevation").max(), 3);
    sea.set("mesh.refine=0").set("time.end=1");
    assertFound(sea, 5, summary -> summary.field("depth").integral(), 1e-3);
  }

  @Test
  void aSourceThatMovesWhereNoWaveDoes() {
    Simulation torch =
        Cases.text(
            Cases.grid("interval", 10),
            "equation={type='formula', variables=['u'], flux_x=[0], source=['exp(-((x - 0.2 - 0.6 * t) / 0.02)^2) - 20 * u']}",
            "initial.u=0",
            "boundary.default.type=outflow",
            "time.end=1");
    assertFound(torch, 3, summary -> summary.field("u").max(), 1);
  }
}
