package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bernfem.testing.Cases.NO_LIMITER;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With no setting but the degree: high order where the solution is smooth, and clean jumps. */
class DefaultChainTest {
  private static final String NONCONVEX =
      """
      [define]
      s = "(x - 0.25) / t"
      [equation]
      type = "formula"
      variables = ["u"]
      flux_x = ["if(u <= 0.5, u*(1 - u)/4, u*(u - 1)/2 + 3/16)"]
      wave_speed = 0.5
      [time]
      end = 1
      [initial]
      u = "x > 0.25"
      [exact]
      u = "if(s < (sqrt(6) - 2)/4, 0, min(1, 0.5 + s))"
      [boundary.default]
      type = "outflow"
      """;

  @Test
  void degreeOneConvergesAtOrderOneAndAHalf() {
    IntToDoubleFunction error =
        boxes ->
            Cases.advection(
                    "interval",
                    boxes,
                    "sin(2*pi*a)",
                    "scheme.degree=1",
                    "mesh.periodic=['x']",
                    "time.end=1")
                .run()
                .field("u")
                .l2Error();
    assertThat(Cases.order(error, 32)).isGreaterThan(1.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void aNonconvexFluxConvergesToTheEntropySolution(int degree) {
    IntToDoubleFunction error =
        cells ->
            Cases.text(Cases.grid("interval", cells) + NONCONVEX, "scheme.degree=" + degree)
                .run()
                .field("u")
                .l1Error();
    assertThat(error.applyAsDouble(256)).isLessThan(0.3 * error.applyAsDouble(32));
  }

  /** Every degree holds a linear solution exactly, unless the front has left its cells limited. */
  @ParameterizedTest
  @CsvSource({"interval, 2", "interval, 3", "quadrilateral, 2", "triangle, 2", "triangle, 3"})
  void aSlopeIsReleasedOnceAFrontHasPassed(String cell, int degree) {
    Summary summary =
        Cases.advection(cell, 16, "1 - a/2", "scheme.degree=" + degree, "initial.u=0", "time.end=4")
            .run();
    assertThat(summary.field("u").l2Error()).isLessThan(1e-8);
  }

  @ParameterizedTest
  @CsvSource({"source, 2", "source, 3", "stiff_source, 3"})
  void aSteepSlopeThatASourceSustainsIsReleasedToo(String key, int degree) {
    Simulation decay =
        Cases.text(
            Cases.grid("interval", 20),
            "equation={type='formula', variables=['u'], flux_x=['u'], %s=['-8 * u']}"
                .formatted(key),
            "scheme.degree=" + degree,
            "time.end=4",
            "initial.u=0",
            "boundary={xmin={type='state', u=1}, xmax={type='outflow'}}",
            "exact.u='exp(-8 * x)'");
    double limited = decay.run().field("u").l1Error();
    assertThat(limited)
        .isLessThan(1.5 * decay.set("scheme.limiters=[]").run().field("u").l1Error());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aStepThatEntersDoesNotOvershoot(int degree) {
    Summary summary =
        Cases.advection(
                "interval",
                24,
                "a < 1e-9",
                "scheme.degree=" + degree,
                "time.end=0.3",
                "output.statistics.max=['u']")
            .run();
    assertThat(summary.field("max_u").max()).isBetween(0.99, 1.002);
  }

  @Test
  void otherUnitsGiveTheScaledResult() {
    double speed = Math.sqrt(1e5 / 1.2);
    Summary plain =
        Cases.example("sonic-sod", "mesh.cells=[40]", "output.probes=[[0.3], [0.52], [0.68]]")
            .run();
    Summary scaled =
        Cases.example(
                "sonic-sod",
                "mesh.cells=[40]",
                "mesh.upper=[1e-3]",
                "output.probes=[[0.3e-3], [0.52e-3], [0.68e-3]]",
                "time.end=" + 0.2e-3 / speed,
                "initial={density = 'if(x < 0.25e-3, 1.2, 0.15)', velocity_x = 'if(x < 0.25e-3, "
                    + 0.75 * speed
                    + ", 0)', pressure = 'if(x < 0.25e-3, 1e5, 1e4)'}",
                "boundary.xmin={type = 'state', density = 1.2, velocity_x = "
                    + 0.75 * speed
                    + ", pressure = 1e5}")
            .run();

    assertThat(scaled.steps()).isEqualTo(plain.steps());
    for (int probe = 0; probe < 3; probe++) {
      assertThat(scaled.field("density").probes().get(probe) / 1.2)
          .isCloseTo(plain.field("density").probes().get(probe), within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theReverseNonconvexProblemConvergesToo(int degree) {
    IntToDoubleFunction error =
        cells ->
            Cases.text(
                    Cases.grid("interval", cells) + NONCONVEX,
                    "scheme.degree=" + degree,
                    "time.end=2",
                    "initial.u='x < 0.25'",
                    "exact.u='if(s < (sqrt(3) - 1)/4, 1, max(0, 0.5 - 2*s))'")
                .run()
                .field("u")
                .l1Error();

    assertThat(error.applyAsDouble(256)).isLessThan(0.3 * error.applyAsDouble(32));
  }

  /**
   * The hot core expands along its isentrope. A coefficient far below that would stall the step.
   */
  @Test
  void theCoreOfABlastDoesNotEmpty() {
    Summary blast = Cases.example("sedov", "define.cells=20").run();
    double firstPressure = blast.field("pressure").highest();
    double coreDensity =
        Math.pow(blast.field("pressure").integral() / 1.21 / firstPressure, 1 / 1.4);
    assertThat(blast.field("density").lowest()).isGreaterThan(coreDensity / 10);
  }

  @ParameterizedTest
  @CsvSource({"interval, 3, 4", "interval, 5, 4", "triangle, 2, 12", "quadrilateral, 3, 4"})
  void aCoarseWaveHasPlainDgsError(String cell, int degree, int boxes) {
    Simulation wave =
        Cases.advection(
            cell, boxes, "sin(2*pi*a) * cos(2*pi*b)", "scheme.degree=" + degree, "time.end=0.3");
    double limited = wave.run().field("u").l2Error();

    assertThat(limited).isLessThan(1.5 * wave.set(NO_LIMITER).run().field("u").l2Error());
  }

  @ParameterizedTest
  @ValueSource(strings = {"triangle", "quadrilateral"})
  void theCoarseVortexHasPlainDgsError(String cell) {
    Simulation vortex =
        Cases.example(
            "vortex", "mesh.cell=" + cell, "mesh.cells=[12, 12]", "scheme.degree=3", "time.end=2");
    double limited = vortex.run().field("density").l2Error();

    assertThat(limited).isLessThan(1.5 * vortex.set(NO_LIMITER).run().field("density").l2Error());
  }

  @ParameterizedTest
  @CsvSource({
    "interval, 1, 50",
    "interval, 2, 50",
    "interval, 3, 50",
    "interval, 5, 50",
    "mixed, 2, 16",
    "mixed, 3, 12"
  })
  void aStepOvershootsByLessThanAFifthOfAPercent(String cell, int degree, int boxes) {
    DoubleSummaryStatistics u =
        Values.of(
            Cases.advection(
                cell,
                boxes,
                "abs(a + 0.3*b - 0.313) < 0.25",
                "scheme.degree=" + degree,
                "time.end=0.5"));

    assertThat(u.getMin()).isGreaterThan(-2e-3);
    assertThat(u.getMax()).isLessThan(1 + 2e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5})
  void aShockTubeConvergesWithoutOvershoot(int degree) {
    IntFunction<Simulation> tube =
        cells ->
            Cases.example("sonic-sod", "scheme.degree=" + degree, "mesh.cells=[" + cells + "]");
    DoubleSummaryStatistics density = Values.of(tube.apply(48));

    assertThat(density.getMin()).isGreaterThan(0.125 - 0.00875);
    assertThat(density.getMax()).isLessThan(1 + 0.00875);
    assertThat(Cases.order(cells -> tube.apply(cells).run().field("density").l1Error(), 48))
        .isGreaterThan(0.6);
  }

  @ParameterizedTest
  @CsvSource({"2, -0.9", "3, -0.9", "4, -1"})
  void aSlowShockWithinOneCellKeepsItsRange(int degree, double right) {
    String data = "u = 'if(x < 0.313, 1, " + right + ")'\n";
    String burgers =
        "[equation]\ntype = 'burgers'\n[time]\nend = 0.6\n[initial]\n"
            + data
            + "[boundary.default]\ntype = 'state'\n"
            + data;
    DoubleSummaryStatistics u =
        Values.of(Cases.text(Cases.grid("interval", 50) + burgers, "scheme.degree=" + degree));

    assertThat(u.getMin()).isGreaterThan(right - 2e-3 * (1 - right));
    assertThat(u.getMax()).isLessThan(1 + 2e-3 * (1 - right));
  }

  /** LeBlanc's tube, and two rarefactions that leave a vacuum between them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.6667 | if(x < 1/3, 1, 1e-3) | 0 | if(x < 1/3, 0.0667, 6.67e-11) | 0.6",
        "1.4 | 7 | if(x < 0.5, -1, 1) | 0.2 | 0.3"
      })
  void aNearVacuumStaysPositive(
      double gamma, String density, String velocity, String pressure, double end) {
    for (int degree : new int[] {2, 5}) {
      Summary tube =
          Cases.text(
                  Cases.gas(Cases.grid("interval", 60), 1, 0, pressure, "outflow"),
                  "scheme.degree=" + degree,
                  "equation.gamma=" + gamma,
                  "time.end=" + end,
                  "initial.density='" + density + "'",
                  "initial.velocity_x='" + velocity + "'")
              .run();

      assertThat(tube.field("density").lowest()).isPositive();
      assertThat(tube.field("pressure").lowest()).isPositive();
    }
  }

  /**
   * The mirror image of a grid lists each cell's vertices in another order. The quadrature is exact
   * for this flow.
   */
  @Test
  void theOrderOfACellsVerticesDoesNotMatter() {
    Simulation step =
        Cases.advection(
            "triangle",
            8,
            "abs(a - 0.5) < 0.25 and abs(b - 0.375) < 0.25",
            Cases.periodic("triangle"));
    Summary first = step.run();
    FieldSummary second = step.set("mesh.warp=['y', 'x']").run().field("u");

    assertThat(first.limitedShare().orElseThrow()).isGreaterThan(0.2);
    assertThat(second.max()).isCloseTo(first.field("u").max(), within(1e-9));
    assertThat(second.min()).isCloseTo(first.field("u").min(), within(1e-9));
  }

  @Test
  void aScalarsBackgroundAndSizeDoNotMatter() {
    Simulation step = Cases.advection("interval", 40, "abs(a - 0.313) < 0.25", "time.end=0.3");
    DoubleSummaryStatistics warm =
        Values.of(
            Cases.advection(
                "interval", 40, "300 + 0.01 * (abs(a - 0.313) < 0.25)", "time.end=0.3"));

    assertThat((warm.getMax() - 300) / 0.01).isCloseTo(Values.of(step).getMax(), within(1e-4));
    assertThat((warm.getMin() - 300) / 0.01).isCloseTo(Values.of(step).getMin(), within(1e-4));
  }

  @Test
  void theSummaryGivesTheShareOfLimitedCells() {
    Simulation tube = Cases.example("sonic-sod");

    assertThat(tube.run().limitedShare().orElseThrow()).isBetween(2 / 128.0, 0.3);
    assertThat(tube.set(Cases.LOCAL_BOUNDS).run().limitedShare()).isEmpty();
    assertThat(Cases.advection("interval", 40, "2 + sin(a)", "time.end=0.1").run().limitedShare())
        .hasValue(0);
  }
}
