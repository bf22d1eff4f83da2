package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.scheme.Operator;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.toolkit.internal.linear.Dense;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiffusionTest {
  private static Simulation heat(String cell, int boxes, String... changes) {
    Simulation simulation =
        Cases.advection(
            cell,
            boxes,
            "0",
            "equation.diffusion=1",
            "equation.velocity=" + Collections.nCopies(Cases.dimension(cell), 0));
    List.of(changes).forEach(simulation::set);
    return simulation;
  }

  private static List<Complex_F64> eigenvalues(Run run) {
    Operator operator = run.operator();
    int cells = run.mesh().cellCount();
    int size = run.field().element(0).size();
    DMatrixRMaj matrix = new DMatrixRMaj(cells * size, cells * size);
    for (int column = 0; column < cells * size; column++) {
      int unit = column;
      double[] state =
          operator.restore(
              cell -> new double[][] {Dense.vector(size, k -> cell * size + k == unit ? 1 : 0)});
      double[] rate = operator.newState();
      operator.stage(0, state, 0, 1, state, 0, rate);
      for (int row = 0; row < cells * size; row++) {
        matrix.set(row, column, operator.field(rate).coefficients(row / size)[0][row % size]);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> spectrum =
        DecompositionFactory_DDRM.eig(cells * size, false);
    assertThat(spectrum.decompose(matrix)).isTrue();
    return IntStream.range(0, cells * size).mapToObj(spectrum::getEigenvalue).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "interval, 5, 3, 0",
    "quadrilateral, 1, 3, 3",
    "quadrilateral, 3, 2, 3",
    "triangle, 4, 2, 3",
    "hexahedron, 1, 2, 2",
    "tetrahedron, 2, 1, 2",
    "prism, 2, 1, 2",
    "pyramid, 1, 1, 2"
  })
  void theSpectrumIsRealAndWithinTheBoundOnShearedCells(
      String cell, int degree, int boxes, double shear) {
    List<String> warp =
        List.of("'x + " + shear + " * (y + z)'", "'y'", "'z'").subList(0, Cases.dimension(cell));
    try (Run run =
        heat(cell, boxes, Cases.NO_LIMITER, "scheme.degree=" + degree, "mesh.warp=" + warp)
            .open()) {
      List<Complex_F64> eigenvalues = eigenvalues(run);
      double bound = run.operator().survey(0, run.operator().newState()).spectralRadius();
      assertThat(eigenvalues)
          .allSatisfy(
              own -> {
                assertThat(own.real).isBetween(-bound, -9.0);
                assertThat(own.imaginary).isCloseTo(0, within(1e-9 * bound));
              });
      assertThat(eigenvalues).anyMatch(own -> own.real < -0.3 * bound);
    }
  }

  @ParameterizedTest
  @CsvSource({"interval, 2, 4", "mixed, 2, 3"})
  void aNonlinearDiffusionConvergesAtFullOrder(String cell, int degree, int boxes) {
    boolean isPlane = Cases.dimension(cell) == 2;
    double order =
        Cases.order(
            count ->
                Cases.text(
                        Cases.grid(cell, count),
                        Cases.warp(cell),
                        Cases.NO_LIMITER,
                        "scheme.degree=" + degree,
                        "equation={type='formula', variables=['u'], flux_x=['u^2 / 2'], diffusion_x=['dx(u^2) / 10']"
                            + (isPlane ? ", flux_y=[0], diffusion_y=['dy(u) / 5']}" : "}"),
                        "exact={manufactured=true, u='2 + sin(3*x - 2*y + t)'}",
                        "time.end=0.05")
                    .run()
                    .field("u")
                    .l2Error(),
            boxes);
    assertThat(order).isGreaterThan(degree + 0.7);
  }

  /** Nothing moves, so only the low-order scheme's own diffusion lets the limited step spread. */
  @Test
  void aStepSpreadsAtItsRateWithinItsBounds() {
    FieldSummary u =
        heat(
                "interval",
                40,
                "scheme.bounds=[0, 1]",
                "initial.u='abs(x - 0.5) < 0.1'",
                "time.end=0.002",
                "output.probes=[[0.6]]")
            .run()
            .field("u");
    assertThat(u.lowest()).isGreaterThanOrEqualTo(0);
    assertThat(u.highest()).isLessThanOrEqualTo(1 + 1e-14);
    // The exact values are erf(√1.25) and erf(√5) / 2.
    assertThat(u.max()).isCloseTo(0.88615, withinPercentage(1));
    assertThat(u.probes().get(0)).isCloseTo(0.49922, withinPercentage(1));
  }

  /** The walls hold the solution at its bounds, and the heat must pass their nodes all the same. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "interval | scheme={degree=3, bounds=[0, 1]}",
        "interval | scheme.limiters=['local-bounds']",
        "triangle | scheme.bounds=[0, 1]"
      })
  void heatFlowsBetweenWallsAtItsBounds(String cell, String scheme) {
    Summary summary =
        heat(cell, 2, scheme, "define.profile='1 - x'", "initial.u=0", "time.end=1.2").run();
    assertThat(summary.field("u").lowest()).isGreaterThanOrEqualTo(0);
    assertThat(summary.field("u").highest()).isLessThanOrEqualTo(1 + 1e-14);
    assertThat(summary.field("u").maxError()).isLessThan(1e-4);
    assertThat(summary.boundaries())
        .filteredOn(side -> side.name().equals("xmax"))
        .singleElement()
        .satisfies(side -> assertThat(side.fluxes().get(0)).isCloseTo(1, within(1e-3)));
  }

  @Test
  void aJumpOfTheDiffusivityKeepsTheFlux() {
    Summary summary =
        heat(
                "interval",
                4,
                "equation.diffusion='if(x < 0.5, 1, 19)'",
                "define.profile='min(1.9 * x, 0.9 + 0.1 * x)'",
                "initial.u=x",
                "scheme.degree=1",
                "time.end=0.5")
            .run();
    assertThat(summary.field("u").maxError()).isLessThan(1e-6);
    assertThat(summary.boundaries().get(0).fluxes().get(0)).isCloseTo(-1.9, within(1e-5));
  }

  private static Simulation couette(String... changes) {
    return Cases.text(
        Cases.grid("mixed", 2)
            + """
        periodic = ["x"]
        [define]
        heat = "3 + 0.72 * (1 - y^2) / 7"
        [equation]
        type = "navier-stokes"
        viscosity = 0.05
        [scheme]
        degree = 3
        [time]
        end = 0.2
        [initial]
        pressure = 3
        temperature = "heat"
        velocity_x = "y"
        velocity_y = 0
        [boundary.ymin]
        type = "no-slip"
        [boundary.ymax]
        type = "no-slip"
        velocity = [1, 0]
        temperature = 3
        [exact]
        temperature = "heat"
        [functionals]
        vorticity = "dx(velocity_y) - dy(velocity_x)"
        """,
        changes);
  }

  /** The moving wall's work all leaves through it as heat. */
  @Test
  void couetteFlowHasItsFrictionAndItsHeat() {
    Summary summary = couette().run();
    assertThat(summary.field("temperature").maxError()).isLessThan(1e-4);
    assertThat(Cases.drift(summary.field("density"))).isLessThan(1e-13);
    assertThat(summary.functionals().get("vorticity").value()).isCloseTo(-1, within(1e-4));
    assertThat(summary.boundaries())
        .hasSize(2)
        .allSatisfy(
            wall -> {
              assertThat(wall.force().orElseThrow().drag())
                  .isCloseTo(wall.name().equals("ymin") ? 0.05 : -0.05, within(1e-4));
              assertThat(wall.fluxes().get(3)).isCloseTo(0, within(1e-4));
            });
  }

  /** In a pipe, the force 4μ drives the parabola 1 - r², and its friction heats the axis. */
  @ParameterizedTest
  @ValueSource(strings = {"wall", "no-slip"})
  void aPipeFlowIsAxisymmetric(String onAxis) {
    Summary summary =
        couette(
                "equation.axisymmetric=true",
                "equation.source=[0, 0.2, 0, '0.2 * velocity_x']",
                "define.heat='3 + 0.72 * (1 - y^4) / 14'",
                "initial.velocity_x='1 - y^2'",
                "exact.velocity_x='1 - y^2'",
                "boundary.ymin.type=" + onAxis,
                "boundary.ymax.velocity=[0, 0]",
                "mesh.cell=quadrilateral",
                "mesh.cells=[1, 4]",
                "scheme.degree=4")
            .run();
    assertThat(summary.field("velocity_x").maxError()).isLessThan(1e-4);
    assertThat(summary.field("temperature").maxError()).isLessThan(2e-4);
  }

  @Test
  void aViscousBlastStaysPositive() {
    Summary summary =
        Cases.text(
                Cases.gas(
                    Cases.grid("quadrilateral", 10),
                    2,
                    0,
                    "if(x < 0.1 and y < 0.1, 10, 1e-6)",
                    "wall"),
                "equation={type='navier-stokes', viscosity=1e-3}",
                "time.end=0.15")
            .run();
    assertThat(summary.field("pressure").lowest()).isPositive();
    assertThat(summary.field("density").max()).isGreaterThan(1.8);
    assertThat(Cases.drift(summary.field("energy"))).isLessThan(1e-12);
  }

  @Test
  void aShearOfShallowWaterDecays() {
    Summary summary =
        Cases.text(
                Cases.grid("quadrilateral", 1),
                "mesh.cells=[8, 1]",
                Cases.periodic("quadrilateral"),
                "equation={type='shallow-water', viscosity=0.02}",
                "scheme.degree=3",
                "initial={depth=0.1, velocity_x=0, velocity_y='sin(2*pi*x)'}",
                "exact.velocity_y='exp(-0.08 * pi^2 * t) * sin(2*pi*x)'",
                "time.end=0.5")
            .run();
    assertThat(summary.field("velocity_y").maxError()).isLessThan(1e-3);
  }

  /** Between two banks, the force 2 ν h drives the parabola y (1 - y). */
  @Test
  void viscousWaterSticksToItsBanks() {
    Simulation channel =
        Cases.text(
            Cases.grid("quadrilateral", 1) + "[boundary.default]\ntype = 'no-slip'\n",
            "mesh.cells=[1, 3]",
            "mesh.periodic=['x']",
            "equation={type='shallow-water', viscosity=0.5, forcing=['depth', 0]}",
            "initial={depth=0.1, velocity_x=0, velocity_y=0}",
            "exact.velocity_x='y * (1 - y)'",
            "time.end=3");
    assertThat(channel.run().field("velocity_x").maxError()).isLessThan(1e-5);
    assertThatThrownBy(() -> channel.set("equation.viscosity=0").open())
        .hasMessageContainingAll("no-slip", "viscosity");
  }

  @Test
  void whatCannotBeSolvedIsRefused() {
    assertThatThrownBy(() -> couette("equation.viscosity=-1").open())
        .hasMessageContainingAll("equation.viscosity", "negative");
    assertThatThrownBy(() -> couette("equation.viscosity='0.5 - y'").open())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("negative", "at (");
    assertThatThrownBy(
            () ->
                couette("equation.viscosity='3.5 - temperature'", "boundary.ymax.temperature=4")
                    .open())
        .hasMessageContainingAll("negative", ", 1) and t = 0");

    assertThatThrownBy(
            () ->
                heat("interval", 2, "equation={type='formula', variables=['u'], flux_x=['dx(u)']}")
                    .open())
        .hasMessageContainingAll("flux_x", "dx() of 'u' cannot stand here");
    assertThatThrownBy(
            () ->
                heat(
                        "interval",
                        2,
                        "equation={type='formula', variables=['u'], flux_x=[0], diffusion_x=['dx(dx(u))']}")
                    .open())
        .hasMessageContaining("only first derivatives");
  }
}
