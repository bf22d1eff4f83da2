package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bernfem.testing.Cases.LOCAL_BOUNDS;
import static org.bernfem.testing.Cases.NO_LIMITER;
import static org.bernfem.testing.Cases.POSITIVITY;
import static org.bernfem.testing.Cases.drift;

import java.util.List;
import org.bernfem.api.ComputationException;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimiterTest {
  private static final String BALL = "(a - 0.43)^2 + (b - 0.2)^2 + (c - 0.2)^2 < 0.2";

  @ParameterizedTest
  @CsvSource({
    "interval, 5, skew-symmetric, 1",
    "interval, 3, preconditioned, 1",
    "mixed, 3, skew-symmetric, 2",
    "mixed, 2, preconditioned, 1",
    "hexahedron, 2, skew-symmetric, 1",
    "prism, 2, skew-symmetric, 2",
    "mixed-3d, 2, skew-symmetric, 1"
  })
  void anIdleLimiterGivesPlainDg(String cell, int degree, String gradient, int order) {
    String gas =
        Cases.gas(
            Cases.grid(cell, 2), Cases.dimension(cell), 0, "2 + 0.2 * sin(3*x + 2*y + z)", "wall");
    String[] changes = {
      "scheme.degree=" + degree,
      "scheme.gradient=" + gradient,
      "mesh.order=" + order,
      Cases.warp(cell),
      "time.step=2e-4",
      "time.end=2e-3"
    };

    assertSameState(
        Cases.text(gas, changes).set(POSITIVITY), Cases.text(gas, changes).set(NO_LIMITER), 1e-11);
  }

  @ParameterizedTest
  @CsvSource({"interval, 4", "mixed, 3", "hexahedron, 2", "prism, 2", "mixed-3d, 2"})
  void localBoundsKeepAStepsRange(String cell, int degree) {
    FieldSummary u =
        Cases.advection(
                cell,
                4,
                "1 + 2 * (" + BALL + ")",
                LOCAL_BOUNDS,
                "scheme.degree=" + degree,
                Cases.warp(cell))
            .run()
            .field("u");

    assertThat(u.lowest()).isGreaterThan(1 - 1e-12);
    assertThat(u.highest()).isLessThan(3 + 1e-12).isGreaterThan(2.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"triangle", "quadrilateral"})
  void aFlowWithoutDivergenceKeepsTheRange(String cell) {
    FieldSummary u =
        Cases.example(
                "solid-body-rotation",
                LOCAL_BOUNDS,
                "mesh.cell=" + cell,
                Cases.warp(cell),
                "mesh.cells=[12, 12]",
                "scheme.degree=3",
                "time.end=1")
            .run()
            .field("u");

    assertThat(u.lowest()).isGreaterThan(-1e-12);
    assertThat(u.highest()).isLessThan(1 + 1e-12);
    assertThat(u.max()).isGreaterThan(0.8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"['local-bounds']", "['smooth-bounds']"})
  void aCompressingFlowLeavesTheRange(String limiters) {
    FieldSummary u =
        Cases.advection(
                "triangle",
                6,
                "exp(2*t)",
                "scheme.limiters=" + limiters,
                "equation.velocity=['0.5 - x', '0.5 - y']",
                "time.end=0.5")
            .run()
            .field("u");
    assertThat(u.maxError()).isLessThan(2e-2);
  }

  @Test
  void aSourceLeavesTheRange() {
    String growth =
        "[equation]\ntype = 'formula'\nvariables = ['u']\nflux_x = ['u']\nwave_speed = 1\nsource = ['u']\n[time]\nend = 1\n[initial]\nu = 'x < 0.5'\n";
    FieldSummary u =
        Cases.text(Cases.grid("interval", 32) + growth, LOCAL_BOUNDS, "mesh.periodic=['x']")
            .run()
            .field("u");

    assertThat(u.max()).isCloseTo(Math.E, within(1e-3));
    assertThat(u.integral()).isCloseTo(Math.E / 2, within(1e-6));
    assertThat(u.lowest()).isGreaterThan(-1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "['positivity']",
        "['local-bounds', 'positivity']",
        "['smooth-bounds', 'entropy', 'positivity']"
      })
  void aStrongBlastStaysPositiveAndConserves(String limiters) {
    String blast =
        Cases.gas(
            Cases.grid("mixed", 8), 2, 0, "if(hypot(x - 0.4, y - 0.5) < 0.2, 100, 1e-5)", "wall");
    Summary summary = Cases.text(blast, "scheme.limiters=" + limiters, Cases.warp("mixed")).run();

    assertThat(summary.field("density").lowest()).isPositive().isLessThan(0.5);
    assertThat(summary.field("pressure").lowest()).isPositive();
    assertThat(drift(summary.field("density"))).isLessThan(1e-12);
    assertThat(drift(summary.field("energy"))).isLessThan(1e-12);
  }

  @Test
  void aRotatedPeriodicSectorConserves() {
    String sector =
        Cases.gas(
            Cases.grid("quadrilateral", 6),
            2,
            0,
            "if(hypot(x - 1.5, y - 0.1) < 0.3, 10, 1)",
            "wall");
    Summary summary =
        Cases.text(
                sector,
                LOCAL_BOUNDS,
                "mesh.warp=['(1 + x) * cos(y)', '(1 + x) * sin(y)']",
                "mesh.order=2",
                "mesh.periodic=[['ymin', 'ymax']]",
                "time.end=0.3")
            .run();

    assertThat(drift(summary.field("density"))).isLessThan(1e-12);
    assertThat(drift(summary.field("energy"))).isLessThan(1e-12);
  }

  @Test
  void hardBoundsHoldForSmoothData() {
    FieldSummary u =
        Cases.advection("interval", 16, "sin(2*pi*a)", "scheme.bounds=[-1, 1]", "time.end=0.5")
            .run()
            .field("u");

    assertThat(u.lowest()).isGreaterThan(-1 - 1e-12);
    assertThat(u.highest()).isLessThan(1 + 1e-12);
    assertThat(u.l1Error()).isLessThan(1e-2);
  }

  @Test
  void aConstantStateStaysConstantOnTheGmshMesh() {
    Simulation flow =
        Cases.example(
            "mach3-cylinder",
            "boundary.default={type = 'state', density = 1.4, velocity_x = 3, velocity_y = 0, pressure = 1}");
    FieldSummary density = Cases.steps(flow, 30).field("density");

    assertThat(List.of(density.lowest(), density.highest()))
        .allSatisfy(value -> assertThat(value).isCloseTo(1.4, within(1e-12)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"[]", "['local-bounds', 'positivity']"})
  void eulerAsFormulasGivesTheBuiltInResult(String limiters) {
    String common =
        Cases.grid("mixed", 4)
            + "[time]\nend = 0.02\n[boundary.default]\ntype = 'wall'\n[scheme]\nlimiters = "
            + limiters
            + "\n";
    String energy = limiters.equals("[]") ? "'3 + x*y'" : "'if(x + y < 0.8, 50, 0.01)'";
    String data =
        "[initial]\ndensity = '1 + x'\nmomentum_x = 0.1\nmomentum_y = 0\nenergy = " + energy + "\n";
    String formulas =
        """
        [define]
        u = "momentum_x / density"
        v = "momentum_y / density"
        p = "0.4 * (energy - 0.5 * density * (u^2 + v^2))"
        [equation]
        type = "formula"
        variables = ["density", "momentum_x", "momentum_y", "energy"]
        flux_x = ["momentum_x", "momentum_x * u + p", "momentum_y * u", "(energy + p) * u"]
        flux_y = ["momentum_y", "momentum_x * v", "momentum_y * v + p", "(energy + p) * v"]
        wave_speed = "abs(u * nx + v * ny) + sqrt(1.4 * p / density)"
        positive = ["density", "p"]
        """;

    assertSameState(
        Cases.text(common + data + formulas),
        Cases.text(common + data + "[equation]\ntype = 'euler'\n"),
        1e-10);
  }

  @Test
  void theVectorKernelsAndAnyNumberOfThreadsGiveTheSameBits() {
    String blast = Cases.gas(Cases.grid("mixed", 5), 2, 0.3, "if(x < 0.5, 10, 0.1)", "wall");
    assertSameState(
        Cases.text(blast, "time.end=0.004", "kernels.mode=vector").threads(3),
        Cases.text(blast, "time.end=0.004", "kernels.mode=scalar"),
        0);
  }

  @Test
  void aFailureNamesTheTimeThePlaceAndTheVariable() {
    assertThatThrownBy(() -> Cases.example("blast-wave", NO_LIMITER).run())
        .isInstanceOf(ComputationException.class)
        .hasMessageMatching("(?s).*t = .*pressure is -.* at \\(0\\.(1|09).*");
  }

  private static void assertSameState(Simulation one, Simulation other, double tolerance) {
    try (Run first = one.open();
        Run second = other.open()) {
      double[] initial = first.state();
      first.run();
      second.run();
      assertThat(first.state())
          .isNotEqualTo(initial)
          .containsExactly(second.state(), within(tolerance));
    }
  }
}
