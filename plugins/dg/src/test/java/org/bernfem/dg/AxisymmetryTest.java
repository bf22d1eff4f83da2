package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AxisymmetryTest {
  private static final String WARP = "mesh.warp=['x + 0.1 * y * sin(pi * x)', 'y * (1 + 0.3 * x)']";

  private static Simulation rings(String cell, int boxes, String pressure, String... changes) {
    return Cases.text(Cases.gas(Cases.grid(cell, boxes), 2, 0, pressure, "wall"), changes)
        .set("equation.axisymmetric=true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "quadrilateral | adapt.levels=2",
        "triangle | scheme.limiters=['local-bounds', 'positivity']"
      })
  void aBlastOnTheAxisKeepsItsMassAndEnergy(String cell, String change) {
    Summary summary =
        rings(cell, 6, "if(hypot(x, y) < 0.25, 1000, 1e-3)", "time.end=0.01", change).run();
    for (String name : List.of("density", "energy")) {
      FieldSummary field = summary.field(name);
      assertThat(field.integral()).isCloseTo(field.initialIntegral(), withinPercentage(1e-10));
    }
    assertThat(summary.field("density").integral()).isCloseTo(Math.PI, withinPercentage(1e-10));
    assertThat(summary.field("energy").integral())
        .isCloseTo(2500 * 2 * Math.PI / 3 / 64, withinPercentage(1));
    assertThat(summary.field("pressure").lowest()).isPositive();
  }

  @Test
  void aRadiusCannotBePeriodic() {
    assertThatThrownBy(() -> rings("quadrilateral", 3, "1", "mesh.periodic=['y']").open())
        .hasMessageContaining("periodic along x only");
  }

  @Test
  void theLowOrderSchemeKeepsAFlowAlongTheAxisOnCurvedCells() {
    Summary summary =
        rings(
                "mixed",
                3,
                "1",
                WARP,
                "mesh.order=2",
                "initial.velocity_x=2",
                "boundary.default={type='state', density=1, velocity_x=2, velocity_y=0, pressure=1}",
                "scheme.limiters=['low-order']")
            .run();
    assertThat(summary.field("velocity_y").max()).isLessThan(1e-12);
    assertThat(summary.field("velocity_y").min()).isGreaterThan(-1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{type='euler'}", "{type='navier-stokes', viscosity=0.01}"})
  void aSmoothFlowConvergesUpToTheAxis(String equation) {
    assertThat(error(equation, 3) / error(equation, 6)).isGreaterThan(Math.pow(2, 3));
  }

  private static double error(String equation, int boxes) {
    return Cases.text(
            Cases.grid("quadrilateral", boxes)
                + """
        [exact]
        manufactured = true
        density = "2 + 0.2 * sin(2 * x - t) * cos(2 * y)"
        velocity_x = "0.5 + 0.1 * cos(x + t) * cos(y)"
        velocity_y = "0.2 * sin(2 * y) * cos(x - t)"
        pressure = "2 + 0.3 * cos(x) * cos(2 * y) * cos(t)"
        [boundary.default]
        type = "state"
        [boundary.ymin]
        type = "wall"
        """,
            WARP,
            "equation=" + equation,
            "equation.axisymmetric=true",
            "scheme.degree=3",
            "time.end=0.2")
        .run()
        .field("density")
        .l2Error();
  }

  /** By Taylor and Maccoll, the pressure on the cone is 1.2925. */
  @Test
  void aConesDragIsThatOfItsWholeSurface() {
    double base = Math.PI * Math.pow(Math.tan(Math.toRadians(10)), 2);
    assertThat(
            Cases.example("cone", "mesh.cells=[18, 12]", "time.steady_tolerance=1e-3")
                .run()
                .boundaries())
        .filteredOn(own -> own.name().equals("ymin"))
        .singleElement()
        .satisfies(
            own -> {
              assertThat(own.force().orElseThrow().drag())
                  .isCloseTo(1.2925 * base, withinPercentage(1));
              assertThat(own.force().orElseThrow().lift()).isZero();
            });
  }

  @Test
  void whatHasNoRingsIsRefused() {
    assertThatThrownBy(() -> rings("quadrilateral", 2, "1", "mesh.lower=[0, -1]").open())
        .hasMessageContainingAll("radius", "y = -1");

    assertThatThrownBy(() -> rings("quadrilateral", 2, "1", "scheme.volume_flux=ranocha").open())
        .hasMessageContainingAll("volume_flux", "axis");
  }
}
