package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnyGasTest {
  private static Summary tube(String pressure, String... changes) {
    Simulation simulation =
        Cases.text(
            Cases.gas(Cases.grid("interval", 40), 1, 0, "if(x < 0.5, 1, 0.1)", "wall"),
            "scheme.flux='hllc'",
            "time.end=0.15",
            "output.probes=[[0.55]]");
    if (!pressure.isEmpty()) {
      simulation.set("equation={type='gas', pressure='" + pressure + "'}");
    }
    List.of(changes).forEach(simulation::set);
    return simulation.run();
  }

  private static double probe(Summary summary, String field) {
    return summary.field(field).probes().get(0);
  }

  /** A stiffened gas is an ideal one, with a pressure that is higher by a constant. */
  @Test
  void aStiffenedGasUnderTensionFlowsAsAnIdealOne() {
    Summary ideal = tube("");
    Summary stiffened =
        tube("0.4 * internal_energy - 1.4 * 0.5", "initial.pressure='if(x < 0.5, 0.5, -0.4)'");
    assertThat(probe(stiffened, "pressure") + 0.5)
        .isCloseTo(probe(ideal, "pressure"), within(2e-3));
    assertThat(probe(stiffened, "velocity_x")).isCloseTo(probe(ideal, "velocity_x"), within(2e-3));
  }

  @Test
  void aPressureThatIsNotLinearInTheEnergyIsMetByTheData() {
    Summary summary =
        tube(
            "internal_energy / 3 + internal_energy^2",
            "initial.pressure=7",
            "initial.velocity_x=2",
            "time.end=0");
    assertThat(probe(summary, "pressure")).isCloseTo(7, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.4 * internal_energy / (1 - 0.2 * density)", "density^2"})
  void soundLeavesThroughTheFarField(String pressure) {
    String level = pressure.contains("energy") ? ", pressure=1" : "";
    Summary summary =
        tube(
            pressure,
            "initial={density=1, velocity_x='0.3 + 1e-3 * exp(-100 * (x - 0.5)^2)'" + level + "}",
            "boundary.default={type='far-field', density=1, velocity_x=0.3" + level + "}",
            "time.end=1.1");
    assertThat(summary.field("velocity_x").max()).isCloseTo(0.3, within(1e-6));
    assertThat(summary.field("velocity_x").min()).isCloseTo(0.3, within(1e-6));
  }

  @Test
  void anOutletSetsThePressure() {
    Summary summary =
        tube(
            "0.4 * internal_energy - 0.7",
            "initial.pressure=1",
            "boundary.xmax={type='pressure-outlet', pressure=0.9}",
            "time.end=0.6");
    assertThat(probe(summary, "pressure")).isCloseTo(0.9, within(1e-3));
  }
}
