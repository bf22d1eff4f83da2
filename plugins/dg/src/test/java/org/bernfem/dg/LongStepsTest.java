package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bernfem.testing.Cases.NO_LIMITER;

import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The default steps are as long as is stable, keep the limiters' guarantees and follow a source.
 */
class LongStepsTest {
  /** Plain DG with an upwind flux loses energy, so only an unstable step lets noise grow. */
  @ParameterizedTest
  @CsvSource({
    "interval, 1, 16", "interval, 2, 16", "interval, 7, 8", "triangle, 2, 4", "triangle, 4, 3",
    "quadrilateral, 2, 4", "quadrilateral, 3, 4", "tetrahedron, 2, 3", "hexahedron, 2, 3",
        "prism, 3, 3"
  })
  void roughDataDoNotGrowAtACflOfOne(String cell, int degree, int boxes) {
    Simulation noise =
        Cases.advection(
            cell,
            boxes,
            "sin(977*a + 613*b*a)",
            NO_LIMITER,
            Cases.periodic(cell),
            "scheme.degree=" + degree,
            "time.cfl=1",
            "functionals.energy='u^2'");
    double first = Cases.steps(noise, 0).functionals().get("energy").value();

    assertThat(Cases.steps(noise, 150).functionals().get("energy").value()).isLessThan(first);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ssprk43", "ssprk104"})
  void localBoundsHoldInFewerStages(String integrator) {
    Simulation step =
        Cases.advection("interval", 30, "abs(a - 0.4) < 0.21", Cases.LOCAL_BOUNDS, "time.end=0.3");
    Summary fast = step.set("time.integrator=" + integrator).run();

    assertThat(fast.field("u").lowest()).isGreaterThan(-1e-14);
    assertThat(fast.field("u").highest()).isLessThan(1 + 1e-14);
    assertThat(3 * fast.evaluations() / 2)
        .isLessThan(step.set("time.integrator=ssprk3").run().evaluations());
  }

  /** At degree 2 on 10 cells, the bound on an Euler step is 1/60. */
  @Test
  void aFixedStepIsJudgedByTheSspCoefficient() {
    Simulation step =
        Cases.advection(
            "interval",
            10,
            "a < 0.5",
            "equation.velocity=[1]",
            "scheme.degree=2",
            "time.step=0.024",
            "time.end=0.24");

    assertThat(step.set("time.integrator=ssprk4").run().steps()).isEqualTo(10);
    assertThatThrownBy(step.set("time.integrator=ssprk3")::run)
        .hasMessageContaining("exceeds the scheme's bound");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aSourceThatOutpacesTheWavesIsFollowed(int degree) {
    Summary turning =
        Cases.text(
                Cases.grid("interval", 4),
                Cases.periodic("interval"),
                "scheme.degree=" + degree,
                "equation={type='formula', variables=['u', 'v'], flux_x=['1e-6 * u', '1e-6 * v'], wave_speed=1e-6, source=['v', '-u']}",
                "time.end='2*pi'",
                "initial={u=1, v=0}",
                "exact={u='cos(t)', v='-sin(t)'}")
            .run();

    assertThat(turning.field("u").l2Error()).isLessThan(0.04);
    assertThat(turning.field("v").l2Error()).isLessThan(0.04);
  }
}
