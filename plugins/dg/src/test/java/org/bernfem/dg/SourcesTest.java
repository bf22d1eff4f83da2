package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.IntToDoubleFunction;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stiff sources, and gravity. */
class SourcesTest {
  /** Jin and Xin's system, which relaxes to Burgers' equation. */
  private static Summary relaxation(int cells, double time, String integrator) {
    return Cases.text(
            Cases.grid("interval", cells),
            Cases.periodic("interval"),
            "define.w='1 + sin(2 * pi * (x - t)) / 2'",
            "equation={type='formula', variables=['u', 'v'], flux_x=['v', '4 * u'], wave_speed=2, stiff_source=[0, '(u^2 / 2 - v) / "
                + time
                + "']}",
            "equation.source=['pi * cos(2 * pi * (x - t)) * (w - 1)', 'pi * cos(2 * pi * (x - t)) * (4 - w)']",
            "initial={u='w', v='w^2 / 2'}",
            "exact={u='w', v='w^2 / 2'}",
            "time={end=0.2, cfl=0.9, integrator='" + integrator + "'}")
        .run();
  }

  @ParameterizedTest
  @CsvSource({"1, ssprk43", "1e-9, ssprk43", "1e-9, ssprk3"})
  void aRelaxationIsOfSecondOrderAtAnyRate(double time, String integrator) {
    assertThat(Cases.order(cells -> relaxation(cells, time, integrator).field("v").l2Error(), 16))
        .isGreaterThan(1.9);
  }

  @Test
  void itsRateCostsNoSteps() {
    assertThat(relaxation(8, 1e-9, "ssprk43").steps())
        .isEqualTo(relaxation(8, 1, "ssprk43").steps());
    assertThatThrownBy(() -> relaxation(8, 1, "ssprk104"))
        .hasMessageContainingAll("stiff source", "ssprk43");
  }

  /** The telegraph equation ε u_tt + u_t = ε u_xx, given the amplitude of v at the start. */
  private static Summary telegraph(
      int cells, double time, double first, double end, String integrator) {
    return Cases.text(
            Cases.grid("interval", cells),
            Cases.periodic("interval"),
            "define={eps=%s, a=%s, k='2 * pi', slow='2 * eps * k^2 / (1 + sqrt(1 - 4 * eps^2 * k^2))', fast='1 / eps - slow', b='(a * k + slow) / (slow - fast)'}"
                .formatted(time, first),
            "equation={type='formula', variables=['u', 'v'], flux_x=['v', 'u'], wave_speed=1, stiff_source=[0, '-v / eps']}",
            "scheme.limiters=[]",
            "initial={u='sin(k * x)', v='a * cos(k * x)'}",
            "exact.u='((1 - b) * exp(-slow * t) + b * exp(-fast * t)) * sin(k * x)'",
            "time={end=%s, integrator='%s'}".formatted(end, integrator))
        .run();
  }

  @ParameterizedTest
  @CsvSource({"1e-3, ssprk43", "1e-4, ssprk43", "1e-6, ssprk43", "1e-3, ssprk3", "1e-3, ssprk2"})
  void aRelaxationThatStepsDoNotResolveDiffusesAsItShould(double time, String integrator) {
    assertThat(telegraph(32, time, 0, 10, integrator).field("u").maxError()).isLessThan(1e-3);
  }

  @Test
  void dataOutOfEquilibriumCostNoOrder() {
    assertThat(
            Cases.order(
                cells -> telegraph(cells, 1e-9, 1, 0.1, "ssprk43").field("u").l2Error(), 16))
        .isGreaterThan(1.9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e2, 1e6})
  void aBalanceWithAnExplicitSourceIsKept(double rate) {
    Summary summary =
        reactor(
                "variables = ['u']\nflux_x = ['u']\nflux_y = [0]\nsource = ['k']\nstiff_source = ['-k * u^2']",
                "define.k=" + rate,
                "initial.u=1",
                "exact.u=1",
                "time.end=30")
            .run();
    // Each stage adds the two terms, whose round-off grows with their size.
    assertThat(summary.field("u").maxError()).isLessThan(1e-12 + Math.ulp(rate));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e9})
  void anEquilibriumThatMovesIsFollowedToSecondOrder(double rate) {
    IntToDoubleFunction error =
        steps ->
            reactor(
                    "variables = ['u']\nflux_x = ['u']\nflux_y = [0]\nstiff_source = ['k * (sin(t) - u)']",
                    "define.k=" + rate,
                    "initial.u='-k / (1 + k^2)'",
                    "exact.u='k * (k * sin(t) - cos(t)) / (1 + k^2)'",
                    "time.step=" + 1.0 / steps)
                .run()
                .field("u")
                .maxError();
    assertThat(error.applyAsDouble(200))
        .isLessThan(Math.max(1e-10, error.applyAsDouble(100) / 3.7));
  }

  private static Simulation reactor(String equation, String... changes) {
    return Cases.text(
        Cases.grid("triangle", 2)
            + "periodic = ['x', 'y']\n[time]\nend = 1\n[equation]\ntype = 'formula'\nwave_speed = 1\n"
            + equation,
        changes);
  }

  @Test
  void aFastReactionFindsItsEquilibriumAndKeepsItsAtoms() {
    Summary summary =
        reactor(
                "variables = ['a', 'b']\nflux_x = ['a', 'b']\nflux_y = [0, 0]\nstiff_source = ['-2 * r', 'r']\npositive = ['a', 'b']",
                "define.r='1e8 * (a^2 - b)'",
                "initial={a=3, b=0}",
                "exact={a=1, b=1}")
            .run();
    assertThat(summary.field("a").maxError()).isLessThan(1e-9);
    assertThat(summary.field("b").maxError()).isLessThan(1e-9);
  }

  @Test
  void aGrowthKeepsItsRateWithinThreePercent() {
    Summary summary =
        reactor(
                "variables = ['u']\nflux_x = ['u']\nflux_y = [0]\nstiff_source = ['1e4 * u']",
                "initial.u=1",
                "time.end=1e-3")
            .run();
    assertThat(Math.log(summary.field("u").max())).isCloseTo(10, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({"a / (1e-3 + a), []", "10 * sqrt(a), ['a']"})
  void aRateThatSaturatesOrHasARootUsesUpItsReactant(String rate, String positive) {
    Summary summary =
        reactor(
                "variables = ['a', 'b']\nflux_x = [0, 0]\nflux_y = [0, 0]\nstiff_source = ['-r', 'r']",
                "define.r='1e3 * " + rate + "'",
                "equation.positive=" + positive,
                "initial={a=1, b=0}",
                "exact={a=0, b=1}")
            .run();
    assertThat(summary.field("a").maxError()).isLessThan(1e-10);
    assertThat(summary.field("b").maxError()).isLessThan(1e-10);
  }

  @Test
  void aGasKeepsWhatItCarriesPositive() {
    Summary summary =
        Cases.text(
                Cases.grid("interval", 10),
                "equation={type='gas', pressure='0.4 * internal_energy', carried=['fuel']}",
                "initial={density='if(x < 0.5, 2, 1)', velocity_x=0, pressure='if(x < 0.5, 30, 1)', fuel='x > 0.5'}",
                "boundary.default.type=wall",
                "time.end=0.05")
            .run();
    assertThat(summary.field("fuel").lowest()).isGreaterThanOrEqualTo(0);
  }

  /** An implicit step over the whole growth would settle on the unstable state. */
  @Test
  void anIgnitionIsFollowed() {
    Summary summary =
        reactor(
                "variables = ['u']\nflux_x = ['u']\nflux_y = [0]\nstiff_source = ['1e4 * u * (1 - u)']",
                "initial.u=1e-3",
                "exact.u=1")
            .run();
    assertThat(summary.field("u").maxError()).isLessThan(1e-9);
    assertThat(summary.steps()).isLessThan(300);
  }

  @Test
  void aDetonationKeepsItsFuelPositive() {
    Summary summary = Cases.example("detonation", "mesh.cells=[60]", "time.end=0.05").run();
    assertThat(summary.field("fuel").lowest()).isGreaterThanOrEqualTo(0);
    assertThat(summary.field("fuel").integral()).isLessThan(0.8);
    assertThat(Cases.drift(summary.field("energy"))).isLessThan(1e-12);
  }

  @Test
  void anAtmosphereThatIsNotKnownToRestStaysSoToTheSchemesOrder() {
    IntToDoubleFunction wind =
        cells ->
            Cases.text(
                    Cases.grid("interval", cells),
                    "mesh.upper=[10000]",
                    "boundary.default.type=wall",
                    "scheme.degree=3",
                    "time.end=200",
                    "equation={type='euler', gravity=[-9.81], gas_constant=287}",
                    "initial={temperature=250, pressure='1e5 * exp(-9.81 * x / (287 * 250))', velocity_x='1e-30 * x'}",
                    "exact.velocity_x=0")
                .run()
                .field("velocity_x")
                .maxError();
    assertThat(wind.applyAsDouble(10)).isLessThan(1e-4).isLessThan(wind.applyAsDouble(5) / 8);
  }
}
