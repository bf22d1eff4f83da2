package org.bernfem.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.testing.Outcome;
import org.bernfem.testkit.internal.ThreadRanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What all continuous schemes for conservation laws promise. */
class ContinuousLawsTest {
  private static final String CG = "scheme={type='cg'}";
  private static final String EDGES = "scheme={type='cg-edges'}";
  private static final String WENO = "scheme={type='cg-weno'}";
  private static final String FCT = "scheme={type='cg-fct'}";
  private static final String DISTRIBUTION =
      "scheme={type='residual-distribution', continuous=true}";
  private static final String ENTROPY =
      "limiters=['local-bounds', 'positivity', {type='entropy', regularisation=0.01}]";
  private static final String BOX = "max(abs(mod(a, 1) - 0.5), abs(mod(b, 1) - 0.5)) < 0.26";

  @ParameterizedTest
  @CsvSource({"interval, 1, 64", "interval, 2, 16", "interval, 3, 16", "triangle, 2, 8"})
  void theDefaultKeepsTheOrder(String cell, int degree, int boxes) {
    double order =
        Cases.order(
            count ->
                Cases.advection(cell, count, "sin(3*a + b)", CG, "scheme.degree=" + degree)
                    .run()
                    .field("u")
                    .l1Error(),
            boxes);

    assertThat(order).isGreaterThan(degree + 0.8);
  }

  @ParameterizedTest
  @CsvSource({"1, 41", "2, 40", "3, 41", "4, 40", "8, 20"})
  void theDefaultHardlyOvershootsAJump(int degree, int cells) {
    FieldSummary u =
        Cases.advection("interval", cells, "abs(a - 0.5) < 0.2", CG, "scheme.degree=" + degree)
            .run()
            .field("u");

    assertThat(u.lowest()).isGreaterThan(-1e-3);
    assertThat(u.highest()).isBetween(0.999, 1.001);
  }

  static Stream<Arguments> transports() {
    return Stream.of(
        Arguments.of("mixed", "scheme={type='cg', limiters=['local-bounds']}"),
        Arguments.of(
            "mixed", "scheme={type='cg-weno', averages='limited', flux_limiters=['local-bounds']}"),
        Arguments.of("mixed", "scheme={type='cg-fct', subcells=true, zalesak=true}"),
        Arguments.of("mixed", DISTRIBUTION),
        Arguments.of("mixed", "scheme={type='cg-edges', target='galerkin'}"),
        Arguments.of("mixed-3d", EDGES),
        Arguments.of("mixed-3d", "scheme={type='cg-weno', degree=1}"),
        Arguments.of("mixed-3d", "scheme={type='cg-fct', degree=1}"));
  }

  @ParameterizedTest
  @MethodSource("transports")
  void transportKeepsBoundsAndTotalOnAnyRanks(String cell, String scheme) {
    int boxes = Cases.dimension(cell) == 2 ? 6 : 3;
    String velocity = "equation.velocity=" + List.of(1, 0.5, 0).subList(0, Cases.dimension(cell));

    FieldSummary u =
        onRanks(
                () ->
                    Cases.advection(
                        cell,
                        boxes,
                        BOX,
                        scheme,
                        Cases.warp(cell),
                        Cases.periodic("mixed"),
                        velocity,
                        "time.end=0.02"))
            .field("u");

    assertThat(u.lowest()).isGreaterThan(-1e-13);
    assertThat(u.highest()).isBetween(0.3, 1 + 1e-13);
    assertThat(Cases.drift(u)).isLessThan(1e-13);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CG,
        "scheme={type='cg-weno', averages='adaptive', entropy_sensor=true}",
        "scheme={type='cg-edges', step_entropy='explicit', spare_smooth=true, " + ENTROPY + "}",
        "scheme={type='cg-edges', step_entropy='implicit', " + ENTROPY + "}"
      })
  void aBlastStaysPhysicalOnAnyRanks(String scheme) {
    String blast =
        Cases.gas(
            Cases.grid("triangle", 6),
            2,
            0.01,
            "if(hypot(x - 0.4, y - 0.3) < 0.35, 100, 0.1)",
            "wall");

    Summary summary = onRanks(() -> Cases.text(blast, scheme, "time.end=0.003"));

    assertThat(summary.field("pressure").lowest()).isPositive();
    assertThat(summary.field("density").max()).isGreaterThan(1.01);
    assertThat(Cases.drift(summary.field("energy"))).isLessThan(1e-13);
  }

  /** The summary on one rank, whose coefficients three ranks must give bit for bit. */
  private static Summary onRanks(Supplier<Simulation> simulation) {
    Outcome alone = Outcome.of(simulation.get());
    List<Outcome> shares = ThreadRanks.call(3, ranks -> Outcome.of(simulation.get().ranks(ranks)));
    assertThat(shares.stream().flatMap(share -> share.coefficients().stream()))
        .isEqualTo(alone.coefficients());
    assertThat(shares.get(2).summary().unknowns()).isEqualTo(alone.summary().unknowns());
    return alone.summary();
  }

  @ParameterizedTest
  @ValueSource(strings = {CG, EDGES, WENO, FCT, DISTRIBUTION})
  void aRotationKeepsAConstantOnWarpedCells(String scheme) {
    FieldSummary u =
        Cases.advection(
                "mixed",
                4,
                "0.7",
                scheme,
                "equation.velocity=['0.5 - y', 'x - 0.5']",
                "time.end=0.05",
                Cases.warp("mixed"))
            .run()
            .field("u");

    assertThat(u.maxError()).isLessThan(1e-12);
  }

  @Test
  void edgesSeeNoDivergenceInASwirl() {
    String swirl = "equation.velocity=['(1 + t) * x^2 * (1 - 2*y)', '(1 + t) * 2*x * (y^2 - y)']";

    assertThat(
            Cases.advection("mixed", 4, "0.7", EDGES, swirl, Cases.warp("mixed"))
                .run()
                .field("u")
                .maxError())
        .isLessThan(1e-13);
  }

  @ParameterizedTest
  @CsvSource({"cg, 81", "cg-edges, 25", "cg-weno, 81", "cg-fct, 81"})
  void sharedCoefficientsCountOnce(String scheme, long unknowns) {
    assertThat(
            Cases.advection("quadrilateral", 4, "a", "scheme.type=" + scheme, "time.end=0")
                .run()
                .unknowns())
        .isEqualTo(unknowns);
  }

  /** The solution of u_t + (u²/2)_x = -u from u = x. */
  private static Simulation dampedRamp(String scheme) {
    return Cases.advection(
        "interval",
        64,
        "x * exp(-t) / (2 - exp(-t))",
        scheme,
        "equation={type='formula', variables=['u'], flux_x=['u^2/2'], wave_speed='abs(u)', source=['-u']}");
  }

  @ParameterizedTest
  @ValueSource(strings = {CG, EDGES, WENO})
  void aFormulaWithASourceRuns(String scheme) {
    assertThat(dampedRamp(scheme).run().field("u").l1Error()).isLessThan(2e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          type='cg-fct'                                | has a source
          type='cg-edges', degree=2                    | has degree 1
          type='cg-edges', limiters=['smooth-bounds']  | has no sensor
          type='cg-edges', step_entropy='implicit'     | source to first order
          type='cg-edges', limiters=['scale']          | takes pair limiters
          type='cg-weno', limiters=['local-bounds']    | takes element limiters
          type='cg-weno', flux_limiters=['smooth-bounds'] | has no sensor
          type='cg-weno', entropy_sensor=true          | needs an equation with an entropy flux
          """)
  void whatCannotWorkIsRefusedWithItsReason(String scheme, String reason) {
    assertThatThrownBy(dampedRamp("scheme={" + scheme + "}")::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {FCT, "scheme={type='cg-edges', step_entropy='implicit', " + ENTROPY + "}"})
  void aResumedRunEqualsTheUninterruptedOne(String scheme, @TempDir Path folder) {
    Supplier<Simulation> simulation =
        () -> Cases.advection("interval", 16, "a < 0.4", scheme, "output.pictures.fields=[]");
    try (Run run = simulation.get().output(folder).open()) {
      run.step();
      run.step();
    }

    assertThat(Outcome.of(Simulation.resume(folder)).coefficients())
        .isEqualTo(Outcome.of(simulation.get()).coefficients());
  }

  @Test
  void theLowOrderStepOfFctKeepsAConstantAtHighDegree() {
    Simulation constant =
        Cases.advection(
            "interval",
            10,
            "1",
            "scheme={type='cg-fct', degree=12, limiters=['low-order']}",
            "initial.projection=point-values");
    FieldSummary u = Cases.steps(constant, 200).field("u");
    assertThat(List.of(u.lowest(), u.highest()))
        .allSatisfy(value -> assertThat(value).isCloseTo(1, within(1e-13)));
  }

  /** The corrected step would lack the earlier state's share, and waves a third of their speed. */
  @Test
  void aMultistepMethodIsRefused() {
    assertThatThrownBy(Cases.advection("interval", 8, "a", FCT, "time.integrator=bdf2")::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("for weak forms");
  }

  /** Stoker's solution falls from the one depth to the other. */
  @Test
  void wenoTakesABoreIntoThinWater() {
    Simulation dam =
        Cases.text(
            Cases.grid("interval", 40),
            WENO,
            "equation.type=shallow-water",
            "time.end=0.02",
            "initial={depth='if(x < 0.5, 1, 0.01)', velocity_x=0}",
            "boundary.default.type=wall");
    try (Run run = dam.open()) {
      for (int step = 0; step < 100 && run.step(); step++) {}
      assertThat(run.time()).isEqualTo(0.02);
      assertThat(run.run().field("depth").lowest()).isGreaterThan(0.0099);
    }
  }
}
