package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bernfem.api.InputException;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AtmosphereTest {
  private static final String DENSITY = "'1.2 * (1 - y / 30000)^2.5'";
  private static final String PRESSURE = "'1.2 * 9.81 * 30000 / 3.5 * (1 - y / 30000)^3.5'";

  private static Summary run(String... changes) {
    Simulation simulation =
        Cases.text(
            Cases.gas(Cases.grid("mixed", 3), 2, 0, "1", "wall"),
            "mesh.upper=[1e4, 1e4]",
            "mesh.warp=['x', 'y + 0.1 * (1e4 - y) * sin(x / 3e3)']",
            "equation.gravity=[0, -9.81]",
            "initial.density=" + DENSITY,
            "initial.pressure=" + PRESSURE,
            "time.end=30");
    List.of(changes).forEach(simulation::set);
    return simulation.run();
  }

  private static double speed(Summary summary) {
    return Math.max(summary.field("velocity_y").max(), -summary.field("velocity_y").min());
  }

  @Test
  void anAtmosphereOverAHillStaysAtRest() {
    assertThat(speed(run())).isLessThan(1e-10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'far-field', velocity_x=0, velocity_y=0, density=" + DENSITY,
        "'state', velocity_x=0, velocity_y=0, density=" + DENSITY,
        "'pressure-outlet'"
      })
  void anOpenTopWithTheAtmospheresOwnDataLeavesItAtRest(String top) {
    assertThat(speed(run("boundary.ymax={type=" + top + ", pressure=" + PRESSURE + "}")))
        .isLessThan(1e-10);
  }

  @Test
  void aTinyDisturbanceOfAGivenAtmosphereMakesAMotionInProportion() {
    DoubleUnaryOperator response =
        size ->
            speed(
                run(
                    "equation.resting_density=" + DENSITY,
                    "equation.resting_pressure=" + PRESSURE,
                    "initial.density="
                        + DENSITY.replace("1.2", "(1.2 + %s * x / 1e4)".formatted(size))));
    assertThat(response.applyAsDouble(1e-7) / response.applyAsDouble(1e-9))
        .isCloseTo(100, within(0.1));
  }

  @Test
  void aBoundaryStillMovesIt() {
    assertThat(speed(run("boundary.ymax={type='pressure-outlet', pressure=2e4}")))
        .isGreaterThan(10);
  }

  @Test
  void anAtmosphereOutOfBalanceIsRefused() {
    assertThatThrownBy(
            () -> run("equation.resting_density=1.2", "equation.resting_pressure=" + PRESSURE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is not at rest");
  }
}
