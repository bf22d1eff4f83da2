package org.bernfem.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.limiter.Contribution;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.OverElement;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.reproduce.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResidualDistributionTest {
  private static final String CASE =
      """
      [mesh]
      lower = [0]
      upper = [1]
      cells = [16]
      [equation]
      type = "advection"
      velocity = [1]
      [scheme]
      flux = "upwind"
      limiters = []
      [time]
      end = 0
      [initial]
      u = 0
      [boundary.default]
      type = "outflow"
      """;
  private static final String SCHEME = "scheme={type='residual-distribution'}";
  private static final String WARP_2D = "mesh.warp=['x + 0.1*x*y*y', 'y + 0.15*x*x*y']";

  private static Simulation simulation(String... changes) {
    Simulation simulation = Simulation.fromText(CASE).threads(1).set(SCHEME);
    List.of(changes).forEach(simulation::set);
    return simulation;
  }

  private static String grid(String cell, int dimension, int count) {
    return "mesh={cell='%s', lower=%s, upper=%s, cells=%s}"
        .formatted(
            cell,
            Collections.nCopies(dimension, 0),
            Collections.nCopies(dimension, 1),
            Collections.nCopies(dimension, count));
  }

  /** The quantities of a step from random data, which the DG scheme is the target of. */
  private static Map<String, Double> randomStep(List<String> common, String... further) {
    List<String> changes =
        Stream.of(List.of(SCHEME), common, List.of(further)).flatMap(List::stream).toList();
    return Reproduction.allMeasurements()
        .named("random-step")
        .measure(new Trial(() -> Simulation.fromText(CASE), changes));
  }

  @ParameterizedTest
  @CsvSource({
    "discrete-upwinding, mixed, 2, 3, true",
    "discrete-upwinding, tetrahedron, 3, 2, false",
    "preconditioned-upwinding, mixed, 2, 2, true",
    "rusanov, mixed, 2, 2, true",
    "corrected-rusanov, interval, 1, 4, false",
    "subcell-rusanov, mixed, 2, 3, true",
    "element-distribution, pyramid, 3, 2, false",
    "subcell-distribution, prism, 3, 2, false",
    "subcell-distribution, tetrahedron, 3, 3, false"
  })
  void aStepAtTheBoundKeepsLocalBoundsAndTheGalerkinCellSums(
      String lowOrder, String cell, int dimension, int degree, boolean warps) {
    List<String> changes = new ArrayList<>(List.of(grid(cell, dimension, dimension == 3 ? 2 : 3)));
    changes.add("equation.velocity=" + List.of(1.0, -0.6, 0.3).subList(0, dimension));
    changes.add("scheme.degree=" + degree);
    changes.add("scheme.low_order=" + lowOrder);
    if (warps) {
      changes.add(WARP_2D);
    }
    for (String limiters : List.of("[]", "[clip-and-scale]")) {
      Map<String, Double> step = randomStep(changes, "scheme.limiters=" + limiters);
      assertThat(step.get("overshoot")).isCloseTo(0, within(1e-12));
      assertThat(step.get("cell_defect")).isLessThan(1e-12);
      assertThat(step.get("target_defect")).isGreaterThan(0.01);
    }
  }

  @ParameterizedTest
  @CsvSource({"quadrilateral, 15, 1e-7", "triangle, 4, 1e-11"})
  void withoutLimitingTheStepIsGalerkins(String cell, int degree, double tolerance) {
    List<String> changes =
        List.of(
            grid(cell, 2, 2), WARP_2D, "equation.velocity=[1, -0.6]", "scheme.degree=" + degree);
    assertThat(
            randomStep(
                    changes, "scheme.limiters=[unlimited-elements]", "scheme.time_derivative=exact")
                .get("target_defect"))
        .isLessThan(tolerance);
  }

  @Test
  void theSeriesTendsToTheExactDerivativeAtItsKnownRate() {
    List<String> changes =
        List.of(
            "scheme.degree=1",
            "scheme.limiters=[unlimited-elements]",
            "scheme.time_derivative=series");
    Map<String, Double> first = randomStep(changes, "scheme.series_order=1");
    Map<String, Double> fourth = randomStep(changes, "scheme.series_order=4");
    assertThat(fourth.get("target_defect") / first.get("target_defect"))
        .isCloseTo(Math.pow(2.0 / 3, 3), within(1e-10));
    assertThat(first.get("cell_defect")).isLessThan(1e-13);
  }

  @Test
  void atAHighDegreeTheDefaultCorrectionImprovesOnTheLowOrderScheme() {
    String disc = "'hypot(x - t - 0.3, y - t - 0.3) < 0.2'";
    Simulation simulation =
        simulation(
            grid("quadrilateral", 2, 5),
            "equation.velocity=[1, 1]",
            "scheme.degree=9",
            "boundary.default={type='state', u=0}",
            "initial.u=" + disc,
            "exact.u=" + disc,
            "initial.projection=point-values",
            "time.end=0.3");
    double corrected = simulation.run().field("u").l1Error();
    assertThat(corrected)
        .isLessThan(simulation.set("scheme.limiters=[]").run().field("u").l1Error());
  }

  /** For u = x on the unit cell, the Galerkin residuals are -1/2, and (39) gives d = 1/√3. */
  @Test
  void rusanovsCoefficientIsTheCauchySchwarzBound() {
    FieldSummary u =
        simulation(
                "mesh.cells=[1]",
                "scheme.degree=1",
                "scheme.low_order=rusanov",
                "scheme.limiters=[]",
                "initial.u='x'",
                "time={end=0.01, step=0.01, integrator='forward-euler'}")
            .run()
            .field("u");
    assertThat(u.min()).isCloseTo(0.02 * (-0.5 + 1 / Math.sqrt(3)), within(1e-14));
  }

  @Test
  void theSubcellSchemeMeetsThePublishedError() {
    String hill = "'exp(-160 * ((x - t - 0.25)^2 + (y - t - 0.25)^2))'";
    Summary summary =
        simulation(
                grid("quadrilateral", 2, 30),
                "equation.velocity=[1, 1]",
                "scheme.degree=3",
                "scheme.limiters=[]",
                "boundary.default={type='state', u=0}",
                "initial.u=" + hill,
                "initial.projection=l2",
                "exact.u=" + hill,
                "time.end=0.5",
                "time.step=1e-3")
            .run();
    assertThat(summary.field("u").l1Error()).isCloseTo(9.01e-3, withinPercentage(2));
  }

  @Test
  void inflowDataEnterAConstantStateAndBoundIt() {
    FieldSummary u =
        simulation("initial.u=1", "boundary.default={type='state', u=3}", "time.end=0.4")
            .run()
            .field("u");
    assertThat(u.integral()).isCloseTo(1.8, within(0.01));
    assertThat(u.lowest()).isCloseTo(1, within(1e-13));
    assertThat(u.highest()).isCloseTo(3, within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(strings = {"subcell-distribution", "preconditioned-upwinding"})
  void aVelocityThatChangesInTimeIsFollowedAndMassIsKept(String lowOrder) {
    String wave = "'2 + sin(2*pi * (x - sin(3*t) / 3))'";
    Simulation simulation =
        simulation(
            "mesh.periodic=['x']",
            "boundary={}",
            "equation.velocity=['cos(3*t)']",
            "scheme.low_order=" + lowOrder,
            "initial.u=" + wave,
            "exact.u=" + wave,
            "time.end=0.9");
    double coarse = simulation.run().field("u").l1Error();
    FieldSummary u = simulation.set("mesh.cells=[64]").run().field("u");
    // Bounds without a smoothness indicator allow second order.
    assertThat(Math.log(coarse / u.l1Error()) / Math.log(4)).isGreaterThan(1.8);
    assertThat(u.integral()).isCloseTo(2, within(1e-12));
  }

  @Test
  void aCompressingVelocityIsRefused() {
    assertThatThrownBy(
            () -> simulation("equation.velocity=['2 + sin(x)']", "initial.u='1 + x'").open())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("div v = 0", "'dg'");
  }

  @Test
  void threadsChangeNoBit() {
    Simulation step =
        simulation(
            grid("mixed", 2, 8),
            "equation.velocity=['0.5 - y', 'x - 0.5']",
            "initial.u='x < 0.4'",
            "time.end=0.1");
    assertThat(step.threads(2).run().fields()).isEqualTo(step.threads(1).run().fields());
  }

  /** One factor for the whole element, found in two rounds. */
  static final class CommonFactor implements ElementLimiter {
    @Override
    public Expr limit(Contribution node, OverElement element) {
      Expr allowed = node.value().clip(node.least(), node.greatest());
      Expr factor =
          element.min(
              Expr.choose(allowed.equalTo(node.value()), Expr.ONE, allowed.over(node.value())));
      return node.value().times(element.max(factor));
    }
  }

  @Test
  void anOutsidersLimiterMayUseExtremaOverTheElement() {
    Function<String, FieldSummary> run =
        limiters ->
            simulation(
                    "initial.u='abs(x - 0.25) < 0.125'",
                    "exact.u='abs(x - 0.5) < 0.125'",
                    "time.end=0.25",
                    "scheme.limiters=" + limiters)
                .plugin(registry -> registry.add("common-factor", CommonFactor.class, "Scales"))
                .run()
                .field("u");
    FieldSummary u = run.apply("[common-factor]");
    assertThat(u.lowest()).isGreaterThan(-1e-13);
    assertThat(u.highest()).isLessThan(1 + 1e-13);
    assertThat(u.l1Error()).isLessThan(0.95 * run.apply("[]").l1Error());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "equation={type='burgers'} | not a velocity times its variable",
        "equation={type='acoustics'} | has 2 variables",
        "equation={type='formula', variables=['u'], flux_x=['u'], wave_speed=1, source=['u']} | has a source",
        "scheme.limiters=[positivity] | takes element limiters"
      })
  void whatCannotWorkIsRefusedWithTheReason(String change, String reason) {
    assertThatThrownBy(simulation(change)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void pyramidsHaveNoSubcells() {
    assertThatThrownBy(simulation(grid("pyramid", 3, 1), "equation.velocity=[1, 1, 1]")::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("element-distribution");
  }
}
