package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Boundary data and sources arrive whole, wherever they lie on the mesh. */
class GivenDataTest {
  @ParameterizedTest
  @CsvSource({"quadrilateral, 2, <", "triangle, 1, <=", "prism, 2, <", "tetrahedron, 1, <="})
  void anInletThatEndsAtVerticesLetsInItsFlux(String cell, int degree, String less) {
    Summary summary =
        Cases.advection(
                cell,
                4,
                "0",
                "scheme.degree=" + degree,
                "equation.velocity=" + List.of(1, 0, 0).subList(0, Cases.dimension(cell)),
                "boundary.default={type='outflow'}",
                "boundary.xmin={type='state', u='abs(y - 0.375) " + less + " 0.125'}",
                "time.end=0.2")
            .run();
    assertThat(summary.field("u").integral()).isCloseTo(0.05, withinPercentage(1));
  }

  @Test
  void stepsFollowASourceThatOscillatesOnAPatch() {
    Summary summary =
        Cases.advection(
                "interval",
                20,
                "0",
                "mesh.periodic=['x']",
                "equation={type='formula', variables=['u'], flux_x=['u'], source=['if(abs(x - 0.3) < 0.05, 10 * sin(1040 * t), 0)']}")
            .run();
    assertThat(summary.field("u").integral())
        .isCloseTo((1 - Math.cos(104)) / 1040, withinPercentage(0.1));
  }

  @Test
  void aSourceThatCollapsesTheStepIsNamed() {
    Simulation draining =
        Cases.advection(
            "interval",
            4,
            "1",
            "mesh.periodic=['x']",
            "equation={type='formula', variables=['u'], flux_x=['u'], source=['-4 * sqrt(max(u, 0))']}",
            "time.end=1");
    assertThatThrownBy(draining::run).hasMessageContainingAll("collapsed", "'stiff_source'");
  }

  /** By Rankine and Hugoniot, the shock runs in at √7 - 2 and raises the density 3.5 times. */
  @ParameterizedTest
  @ValueSource(strings = {"{type='euler'}", "{type='gas', pressure='0.4 * internal_energy'}"})
  void aHighBackPressureDrivesAShockIntoASupersonicFlow(String gas) {
    Summary summary =
        Cases.text(
                Cases.grid("interval", 50),
                "equation=" + gas,
                "initial={density=1.4, velocity_x=2, pressure=1}",
                "boundary.xmin={type='state', density=1.4, velocity_x=2, pressure=1}",
                "boundary.xmax={type='pressure-outlet', pressure=8}",
                "time.end=1")
            .run();
    assertThat(summary.field("density").integral())
        .isCloseTo(1.4 + 3.5 * (Math.sqrt(7) - 2), withinPercentage(2));
  }
}
