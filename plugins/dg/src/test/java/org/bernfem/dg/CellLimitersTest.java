package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.bernfem.api.InputException;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The state limiters, the indicators, and what a law declares for them. */
class CellLimitersTest {
  private static final String FORMULA_GAS =
"""
[define]
u = "m / rho"
p = "0.4 * (E - m * u / 2)"
[equation]
type = "formula"
variables = ["rho", "m", "E"]
flux_x = ["m", "m * u + p", "(E + p) * u"]
wave_speed = "abs(u) + sqrt(1.4 * p / rho)"
positive = ["rho", "p"]
derived = ["p"]
bounded = ["rho", "p"]
[time]
end = 0.2
[initial]
rho = "if(x < 0.5, 1, 0.125)"
m = 0
E = "if(x < 0.5, 2.5, 0.25)"
[boundary.default]
type = "outflow"
""";

  @ParameterizedTest
  @CsvSource({"interval, 2, 60", "interval, 4, 30", "triangle, 2, 6"})
  void zhangAndShuSurviveABlast(String cell, int degree, int boxes) {
    Summary blast =
        Cases.text(
                Cases.gas(
                    Cases.grid(cell, boxes),
                    Cases.dimension(cell),
                    0,
                    "if(x < 0.5, 1000, 0.01)",
                    "wall"),
                "scheme.limiters=[zhang-shu]",
                "scheme.degree=" + degree,
                "time.end=0.012")
            .run();

    assertThat(blast.field("pressure").lowest()).isPositive();
    assertThat(Cases.drift(blast.field("energy"))).isLessThan(1e-13);
  }

  @Test
  void positivityHoldsAfterASlopeLimiter() {
    Summary blast =
        Cases.text(
                Cases.gas(
                    Cases.grid("quadrilateral", 8),
                    2,
                    0,
                    "if(hypot(x, y) < 0.2, 10, 1e-7)",
                    "wall"),
                "scheme.limiters=[minmod, positivity]",
                "time.end=0.1")
            .run();
    assertThat(blast.field("pressure").lowest()).isPositive();
    assertThat(Cases.drift(blast.field("energy"))).isLessThan(1e-13);
  }

  @ParameterizedTest
  @CsvSource({
    "minmod, interval, 40",
    "vertex-based, interval, 40",
    "vertex-based, triangle, 8",
    "vertex-based, quadrilateral, 8"
  })
  void aSlopeLimiterKeepsTheRangeOfAStep(String limiter, String cell, int boxes) {
    Simulation step =
        Cases.advection(
            cell,
            boxes,
            "abs(a + 0.3*b - 0.45) < 0.2",
            "scheme.degree=1",
            "scheme.limiters=[" + limiter + "]");
    DoubleSummaryStatistics limited = Values.of(step);

    assertThat(limited.getMin()).isGreaterThan(-1e-10);
    assertThat(limited.getMax()).isLessThan(1 + 1e-10);
    assertThat(Values.of(step.set(Cases.NO_LIMITER)).getMin()).isLessThan(-0.01);
  }

  @Test
  void minmodSparesAPeakWithinItsCurvature() {
    Simulation wave = Cases.advection("interval", 20, "sin(2*pi*a)", "mesh.periodic=['x']");
    double plain = wave.set(Cases.NO_LIMITER).run().field("u").l2Error();

    assertThat(
            wave.set("scheme.limiters=[{type='minmod', curvature=40}]").run().field("u").l2Error())
        .isEqualTo(plain);
    assertThat(wave.set("scheme.limiters=[minmod]").run().field("u").l2Error())
        .isGreaterThan(10 * plain);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jumps", "modal-decay"})
  void viscosityCalmsAShockByAnyIndicator(String indicator) {
    Simulation tube = Cases.example("sonic-sod", "mesh.cells=[64]");
    double ringing = 0.125 - Values.of(tube.set(Cases.POSITIVITY)).getMin();

    assertThat(
            0.125
                - Values.of(
                        tube.set(
                            "scheme.limiters=[{type='artificial-viscosity', weight=2, indicator='"
                                + indicator
                                + "'}, 'positivity']"))
                    .getMin())
        .isLessThan(ringing / 2);
  }

  @Test
  void aFormulaGivesEachCellItsStrengthAndItsNeighboursAShare() {
    try (Run run =
        Cases.advection(
                "interval",
                10,
                "1",
                "scheme.limiters=[{type='blend', spread=0.25, indicator={type='formula', strength='0.8 * (abs(x - 0.55) < cell_size / 2)'}}]")
            .open()) {
      double[] strengths = run.operator().limiting(0, run.state(), 0).orElseThrow();

      assertThat(DoubleStream.of(strengths).filter(strength -> strength > 0).toArray())
          .containsExactly(new double[] {0.2, 0.8, 0.2}, within(1e-15));
    }
  }

  @Test
  void theDeclaredQuantitiesAreWatchedAndBounded() {
    Simulation tube = Cases.text(Cases.grid("interval", 50) + FORMULA_GAS);
    try (Run run = tube.open()) {
      assertThat(run.resolvedCase()).containsPattern("watch = \\[.rho., .p.]");
    }
    FieldSummary density = tube.set(Cases.LOCAL_BOUNDS).run().field("rho");

    assertThat(density.lowest()).isGreaterThan(0.125 - 0.00875);
    assertThat(density.highest()).isLessThan(1 + 0.00875);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[zhang-shu, positivity] | without pair limiters",
        "[blend, smooth-bounds] | local-bounds",
        "[{type='blend', indicator={type='jumps', watch=['densty']}}] | density"
      })
  void aChainThatCannotWorkIsRefused(String chain, String remedy) {
    assertThatThrownBy(() -> Cases.example("sonic-sod", "scheme.limiters=" + chain).open())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(remedy);
  }
}
