package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveWaterIT {
  private static final String LAKE =
      """
      [equation]
      type = "shallow-water"
      bottom = "0.9 * exp(-30 * ((x - 0.45)^2 + (y - 0.55)^2)) + 0.05 * sin(9 * x) - 0.6"
      [time]
      end = 0.3
      [initial]
      elevation = 0
      velocity_x = 0
      velocity_y = 0
      [boundary.default]
      type = "land"
      """;

  @ParameterizedTest
  @CsvSource({
    "quadrilateral, 2, false",
    "triangle, 1, false",
    "mixed, 3, false",
    "triangle, 2, true"
  })
  void aLakeWithAnIslandStaysAtRestWhileTheMeshChanges(
      String cell, int degree, boolean hasLocalBounds) {
    Simulation lake =
        Cases.text(
            Cases.grid(cell, 8) + LAKE, "scheme.degree=" + degree, AdaptiveMeshTest.AT_RANDOM);
    Summary summary = Cases.steps(hasLocalBounds ? lake.set(Cases.LOCAL_BOUNDS) : lake, 30);
    assertThat(summary.adaptation().orElseThrow().count()).isGreaterThan(2);
    assertThat(summary.field("depth").min()).isCloseTo(0, within(1e-14));
    assertThat(summary.field("discharge_x").highest()).isLessThan(1e-12);
    assertThat(summary.field("discharge_y").lowest()).isGreaterThan(-1e-12);
    assertThat(Cases.drift(summary.field("depth"))).isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource({"quadrilateral, 1, 130", "quadrilateral, 1, 250", "triangle, 2, 300"})
  void aLakeStaysAtRestWhereItsShoreCrossesLevels(String cell, int degree, int cells) {
    Summary summary =
        Cases.steps(
            Cases.text(
                Cases.grid(cell, 8) + LAKE,
                "scheme.degree=" + degree,
                "adapt={levels=3, max_cells=" + cells + "}"),
            10);
    assertThat(summary.field("discharge_x").highest()).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"adapt.levels=2", "adapt={levels=3, max_cells=150}"})
  void aRunUpKeepsItsVolume(String adapting) {
    Summary summary =
        Cases.text(
                Cases.grid("quadrilateral", 8) + LAKE,
                "initial.elevation='0.2 * exp(-40 * x^2)'",
                adapting)
            .run();
    assertThat(summary.adaptation().orElseThrow().count()).isGreaterThan(2);
    assertThat(summary.field("depth").lowest()).isGreaterThan(-1e-14);
    assertThat(Cases.drift(summary.field("depth"))).isLessThan(1e-12);
  }

  @Test
  void tooFewCellsForAShoreStayWithIt() {
    Summary summary =
        Cases.text(
                Cases.grid("interval", 10) + LAKE.replace("velocity_y = 0", ""),
                "equation.bottom='if(abs(x - 0.64) < 0.009, 1, -2)'",
                "adapt={levels=4, max_cells=16, indicator='x < 5 * t'}")
            .run();
    assertThat(summary.field("discharge_x").highest()).isLessThan(1e-12);
  }

  @Test
  void aResumeNoticesABottomThatWasRaisedAllOver(@TempDir Path folder) {
    String bottom = "equation.bottom='0.05 * sin(9 * x) - %s'";
    Cases.text(
            Cases.grid("quadrilateral", 4) + LAKE,
            bottom.formatted(0.6),
            AdaptiveMeshTest.AT_RANDOM,
            "output={report=false, pictures=false}")
        .output(folder)
        .run();
    assertThat(Simulation.resume(folder).set("time.end=0.4").run().time()).isEqualTo(0.4);
    assertThatThrownBy(
            () -> Simulation.resume(folder).set("time.end=0.5").set(bottom.formatted(0.5)).run())
        .hasMessageContaining("the bottom differs");
  }

  /** Synolakis's law gives 0.089 for this wave on this beach. */
  @Test
  void aSolitaryWaveRunsUpAsFarAsTheoryHasIt() {
    Summary summary =
        Cases.text(
                """
        define = {k = "sqrt(3 * 0.019 / 4)", wave = "0.019 / cosh(k * (x - 19.85) - log(sqrt(20) + sqrt(19)))^2"}
        mesh = {lower = [-5], upper = [95], cells = [64]}
        adapt.levels = 3
        equation = {type = "shallow-water", gravity = 1, bottom = "max(-1, -x / 19.85)"}
        time.end = 70
        initial = {elevation = "wave", velocity_x = "-wave"}
        boundary.default.type = "land"
        output.statistics.max = ["elevation"]
        """)
            .run();
    assertThat(summary.field("max_elevation").max()).isCloseTo(0.089, withinPercentage(6));
    assertThat(summary.adaptation().orElseThrow().mostCells()).isLessThan(256);
  }
}
