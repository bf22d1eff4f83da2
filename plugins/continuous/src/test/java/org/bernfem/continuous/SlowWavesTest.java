package org.bernfem.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps follow what changes, though the waves at their start would allow any length. */
class SlowWavesTest {
  private static final String RING =
      Cases.grid("interval", 32)
          + """
    periodic = ["x"]
    [time]
    end = 1
    """;

  @ParameterizedTest
  @ValueSource(strings = {"dg", "cg"})
  void aFlowThatStartsFromRestIsFollowed(String scheme) {
    Summary summary =
        Cases.text(
                RING,
                "scheme.type=" + scheme,
                "equation={type='advection', velocity=['1e-9 + sin(pi*t)']}",
                "initial.u='sin(2*pi*x)'",
                "exact.u='sin(2*pi*(x - (1 - cos(pi*t))/pi))'")
            .run();

    assertThat(summary.field("u").l2Error()).isLessThan(2e-3);
  }

  @Test
  void aSourceThatStirsStillFluidReachesItsSteadyState() {
    // Behind the standing shock, u^2/2 is the integral of the source.
    Summary summary =
        Cases.text(
                RING,
                "equation={type='formula', variables=['u'], flux_x=['u^2/2'], source=['sin(2*pi*x)']}",
                "initial.u=1e-9",
                "time.end=5",
                "exact.u='sqrt(2/pi) * sin(pi*x) * if(x < 0.5, 1, -1)'")
            .run();

    assertThat(summary.field("u").l1Error()).isLessThan(1e-2);
  }

  @Test
  void aStepIsRedoneIfItsWavesOutrunIt() {
    // u = t + w, where w is a wave of Burgers' equation carried by the mean flow.
    Summary summary =
        Cases.text(
                RING,
                Cases.NO_LIMITER,
                "equation={type='formula', variables=['u'], flux_x=['u^2/2'], source=[1]}",
                "initial.u='1e-6 * sin(2*pi*x)'",
                "exact.u='t + 1e-6 * sin(2*pi*(x - t^2/2))'")
            .run();

    assertThat(summary.field("u").l2Error()).isLessThan(1e-7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-8", "1e-4"})
  void aDryChannelTakesInAPassingFlood(String dryDepth) {
    Summary summary =
        Cases.text(
                Cases.grid("interval", 20),
                "mesh.upper=[20]",
                "equation={type='shallow-water', dry_depth=" + dryDepth + "}",
                "time.end=3",
                "initial={depth=0, velocity_x=0}",
                "boundary.xmax.type=wall",
                "boundary.xmin={type='state', depth='if(abs(t - 0.7) < 0.3, 0.1, 0)', velocity_x=5}")
            .run();

    // The inflow is supercritical, so it is the given discharge for 0.6 units of time.
    assertThat(summary.field("depth").integral()).isCloseTo(0.3, withinPercentage(3));
  }

  @Test
  void changingDataAloneDoNotShortenSteps() {
    // The bound of degree 2 is h / 6, and a step takes half of it.
    Summary summary =
        Cases.advection("interval", 10, "sin(2*pi*a)", "time.end=0.25", "time.integrator=ssprk3")
            .run();

    assertThat(summary.steps()).isEqualTo(30);
  }

  @Test
  void implicitStepsFollowAGust() {
    Summary summary =
        Cases.text(
                RING,
                "scheme.type=cg-edges",
                "time.integrator=backward-euler",
                "equation={type='advection', velocity=['1e-9 + (abs(t - 0.5) < 0.125)']}",
                "initial.u='sin(2*pi*x)'",
                "exact.u='sin(2*pi*(x - 0.25))'")
            .run();
    assertThat(summary.field("u").l2Error()).isLessThan(0.1);
  }
}
