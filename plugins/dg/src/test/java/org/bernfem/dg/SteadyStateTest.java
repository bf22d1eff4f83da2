package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;

class SteadyStateTest {
  /** Advection with a decay, whose steady state is exp(-x). */
  private static Simulation decay(String... changes) {
    Simulation simulation =
        Cases.text(
            Cases.grid("interval", 24),
            Cases.grading("interval"),
            "equation={type='formula', variables=['u'], flux_x=['u'], source=['-u']}",
            "time={steady_tolerance=1e-10}",
            "initial.u=0",
            "boundary.default={type='state', u=1}",
            "boundary.xmax.type='outflow'",
            "exact.u='exp(-x)'");
    List.of(changes).forEach(simulation::set);
    return simulation;
  }

  @Test
  void aStepForEachCellFindsTheSameStateSooner() {
    Summary own = decay().run();
    Summary common = decay("time.local_steps=false").run();
    assertThat(own.status()).isEqualTo(Summary.Status.FINISHED);
    assertThat(own.field("u").l2Error())
        .isLessThan(1e-5)
        .isCloseTo(common.field("u").l2Error(), within(1e-9));
    assertThat(own.steps()).isLessThan(common.steps() / 5);
  }

  @Test
  void anEndThatComesFirstIsWarnedOf() {
    assertThat(decay("time.end=0.001").run().warnings())
        .anyMatch(warning -> warning.contains("is not steady"));
  }

  @Test
  void anInsulatedRodKeepsItsHeat() {
    Summary summary =
        Cases.text(
                Cases.grid("interval", 4),
                "mesh.warp=['(x + 3 * x^2) / 4']",
                "equation={type='advection', velocity=[0], diffusion=1}",
                "time.steady_tolerance=1e-6",
                "initial.u='300 + 100 * x'",
                "boundary.default.type=outflow")
            .run();
    assertThat(summary.field("u").integral()).isCloseTo(350, within(1e-9));
  }

  @Test
  void aClosedFlowKeepsItsMass() {
    Summary summary =
        Cases.text(
                Cases.gas(Cases.grid("interval", 3), 1, 0, "1 + x", "wall"),
                Cases.grading("interval"),
                "equation={type='navier-stokes', viscosity=0.05}",
                "time={steady_tolerance=1e-9}")
            .run();
    assertThat(Cases.drift(summary.field("density"))).isLessThan(1e-12);
    assertThat(summary.field("pressure").min()).isCloseTo(1.5, within(1e-6));
  }

  @Test
  void aLimiterThatSwitchesToAndFroIsHeldWithAWarning() {
    Summary summary =
        Cases.text(
                Cases.grid("quadrilateral", 6),
                "equation={type='advection', velocity=[1, 0.5]}",
                "initial.u=0",
                "boundary.default={type='state', u='0.5 + 0.5 * tanh((y - 0.3 - 0.5 * x) / 0.03)'}",
                "time.steady_tolerance=1e-4")
            .run();
    assertThat(summary.warnings()).anyMatch(warning -> warning.contains("greatest strength"));
  }

  @Test
  void aFlowThatNeverSettlesFails() {
    assertThatThrownBy(
            () ->
                decay(
                        "mesh={lower=[0], upper=[1], cells=[8], periodic=['x']}",
                        "boundary={}",
                        "scheme={flux='mean', limiters=[], degree=3}",
                        "equation.source=[0]",
                        "initial.u='sin(2*pi*x)'")
                    .run())
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("stalled");
  }

  @Test
  void dataThatChangeAreRefused() {
    assertThatThrownBy(() -> decay("boundary.default.u='t'").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("do not depend on t");
  }
}
