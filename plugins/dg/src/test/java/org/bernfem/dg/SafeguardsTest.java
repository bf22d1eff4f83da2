package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.ScalarLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;

/** Conservation laws that would blow up, or drift, without ever leaving the finite numbers. */
class SafeguardsTest {
  private static Simulation ring(String... changes) {
    return Cases.text(
        Cases.grid("interval", 12) + "periodic = ['x']\n[time]\nend = 0.5\n", changes);
  }

  private static Simulation waves(double claimedSpeed) {
    return ring(
        "equation={type='formula', variables=['p', 'v'], flux_x=['9 * v', 'p'], wave_speed="
            + claimedSpeed
            + "}",
        "initial={p='cos(2 * pi * x)', v=0}");
  }

  @Test
  void aWaveSpeedIsComparedWithTheFlux() {
    assertThatThrownBy(() -> waves(2).open())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("wave_speed", "3.000");
    assertThat(waves(2.9).run().warnings()).singleElement().asString().contains("wave_speed");
    assertThat(waves(3).run().warnings()).isEmpty();
  }

  @Test
  void aVeryFastGasRaisesNoDoubt() {
    assertThat(
            Cases.text(
                    Cases.gas(Cases.grid("quadrilateral", 2), 2, 0, "1", "state"),
                    "initial.velocity_x=123456.7",
                    "boundary.default.velocity_x=123456.7",
                    "initial.velocity_y=0.3",
                    "time.end=1e-6")
                .run()
                .warnings())
        .isEmpty();
  }

  record CalledDecay() implements ScalarLaw, HasSource {
    @Override
    public Vec flux(Expr u, Place place) {
      return Vec.of(u);
    }

    @Override
    public Vec source(State state) {
      return Vec.of(Expr.call("decay", values -> 400 * (2 - values[0]), state.get(0)));
    }
  }

  @Test
  void aSourceInJavaBoundsTheStep() {
    Summary summary =
        ring("equation.type=called", "initial.u='sin(2 * pi * x)'", "exact.u=2")
            .plugin(registry -> registry.add("called", CalledDecay.class, "A stiff decay."))
            .run();
    assertThat(summary.field("u").maxError()).isLessThan(1e-10);
  }

  @Test
  void aBriefSourceIsFound() {
    Summary summary =
        ring(
                "equation={type='formula', variables=['u'], flux_x=['1e-3 * u'], source=['t > 37 and t < 37.25']}",
                "initial.u=1",
                "time.end=900")
            .run();
    assertThat(summary.field("u").integral()).isCloseTo(1.25, within(1e-6));
  }

  @Test
  void soundLeavesThroughAnOutflow() {
    Summary summary =
        Cases.text(
                Cases.grid("triangle", 5),
                "equation.type=acoustics",
                "boundary.default.type=outflow",
                "time.end=6",
                "initial={pressure='3 * exp(-50 * ((x - 0.45)^2 + (y - 0.5)^2))', velocity_x=0, velocity_y=0}",
                "exact.pressure=0")
            .run();
    assertThat(summary.field("pressure").maxError()).isLessThan(1e-3);
  }

  @Test
  void forwardEulerIsRefusedForUnlimitedWaves() {
    assertThatThrownBy(
            () ->
                waves(3)
                    .set(Cases.NO_LIMITER)
                    .set("time={end=100, integrator='forward-euler'}")
                    .run())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("unstable", "ssprk3");
  }

  @Test
  void growthBeyondTheDataFailsTheRun() {
    assertThatThrownBy(
            () ->
                waves(3)
                    .set(Cases.NO_LIMITER)
                    .set("time={end=3, step=0.03, allow_large_step=true}")
                    .run())
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("beyond anything that its data allow");
  }

  @Test
  void methodsThatMayMissTheEntropySolutionAreFlagged() {
    Simulation cubic =
        ring(
            "equation={type='formula', variables=['u'], flux_x=['u^3']}",
            "initial.u='sin(2 * pi * x)'",
            "time.end=0.01");
    assertThat(cubic.run().warnings()).isEmpty();
    assertThat(cubic.set("scheme.limiters=[local-bounds]").run().warnings())
        .singleElement()
        .asString()
        .contains("'entropy'");
    assertThat(cubic.set("equation.flux_x=['u^2']").set("scheme.flux=upwind").run().warnings())
        .singleElement()
        .asString()
        .contains("sonic point");
  }
}
