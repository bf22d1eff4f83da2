package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.testing.Outcome;
import org.bernfem.testkit.internal.ThreadRanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveMeshTest {
  /** Its indicator changes from place to place and from step to step. */
  static final String AT_RANDOM =
      "adapt={levels=2, margin=1, indicator='sin(9973*(x + 1.7*y + 2.3*z + 31*t)) > 0.995'}";

  private static final String SMOOTH_BOUNDS = "scheme.limiters=['smooth-bounds', 'positivity']";

  private static Simulation blast(String cell, int boxes, String... changes) {
    Simulation blast =
        Cases.text(
            Cases.gas(
                Cases.grid(cell, boxes),
                Cases.dimension(cell),
                0.01,
                "if(hypot(x - 0.4, y - 0.3) < 0.2, 100, 0.1)",
                "wall"),
            "time.end=0.006",
            "adapt={levels=2, margin=2}");
    List.of(changes).forEach(blast::set);
    return blast;
  }

  static Stream<Arguments> flows() {
    return Stream.of(
        Arguments.of("mixed", 6, Cases.warp("mixed"), "scheme.type=dg"),
        Arguments.of("triangle", 6, Cases.periodic("triangle"), Cases.LOCAL_BOUNDS),
        Arguments.of("mixed", 6, Cases.periodic("mixed"), SMOOTH_BOUNDS),
        Arguments.of(
            "quadrilateral",
            8,
            "equation={type='navier-stokes', viscosity=0.01}",
            "output.statistics.max=['density']"),
        Arguments.of(
            "mixed-3d",
            2,
            "adapt={levels=1, margin=1, indicator='x + y < 0.5 + 200*t'}",
            "scheme={degree=1, limiters=['local-bounds', 'positivity']}"),
        Arguments.of(
            "interval",
            2,
            "initial.pressure='if(x < 0.1, 100, 0.1)'",
            "adapt={levels=7, margin=2}"));
  }

  @ParameterizedTest
  @MethodSource("flows")
  void anyRanksAndThreadsGiveTheSameBits(String cell, int boxes, String first, String second) {
    Outcome alone = Outcome.of(blast(cell, boxes, first, second));
    assertThat(alone.summary().adaptation().orElseThrow().count()).isPositive();
    assertThat(Outcome.of(blast(cell, boxes, first, second).threads(3)).coefficients())
        .isEqualTo(alone.coefficients());
    List<Outcome> shares =
        ThreadRanks.call(3, ranks -> Outcome.of(blast(cell, boxes, first, second).ranks(ranks)));
    assertThat(shares.stream().flatMap(share -> share.coefficients().stream()))
        .isEqualTo(alone.coefficients());
  }

  @Test
  void troubledCellsKeepTheTotalsWhereABlastCrossesHangingFaces() {
    Summary summary = blast("mixed", 6, SMOOTH_BOUNDS, AT_RANDOM, "time.end=0.02").run();
    assertThat(summary.adaptation().orElseThrow().count()).isGreaterThan(1);
    assertThat(summary.field("pressure").lowest()).isPositive();
    assertThat(Cases.drift(summary.field("energy"))).isLessThan(1e-13);
  }

  @Test
  void aResumedRunGivesTheSameBitsAndNumbers(@TempDir Path folder) {
    String[] changes = {
      "output={statistics={max=['density'], mean=['pressure']}, probes=[[0.6, 0.3]], report=false, pictures=false}",
      "time.end=0.02"
    };
    Outcome whole = Outcome.of(blast("mixed", 6, changes));
    try (Run run = blast("mixed", 6, changes).output(folder).open()) {
      IntStream.range(0, (int) whole.summary().steps() / 2).forEach(step -> run.step());
    }
    List<Outcome> shares =
        ThreadRanks.call(2, ranks -> Outcome.of(Simulation.resume(folder).ranks(ranks)));
    assertThat(shares.stream().flatMap(share -> share.coefficients().stream()))
        .isEqualTo(whole.coefficients());
    Summary resumed = shares.get(0).summary();
    assertThat(resumed.adaptation().orElseThrow().count())
        .isEqualTo(whole.summary().adaptation().orElseThrow().count());
    for (String field : List.of("max_density", "mean_pressure")) {
      assertThat(resumed.field(field).probes()).isEqualTo(whole.summary().field(field).probes());
    }
    Summary continued =
        Cases.text(
                Cases.gas(Cases.grid("quadrilateral", 24), 2, 0, "1", "wall"),
                "initial={from='" + folder + "'}",
                "time.end=0")
            .run();
    assertThat(continued.field("energy").integral())
        .isCloseTo(resumed.field("energy").integral(), withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scheme.limiters=['zhang-shu']",
        "scheme.limiters=['minmod', 'zhang-shu']",
        "scheme.limiters=['vertex-based', 'zhang-shu']",
        "scheme.limiters=['artificial-viscosity', 'positivity']",
        "scheme.limiters=['entropy', 'positivity']",
        "scheme.volume_flux='ranocha'",
        "scheme.flux='hllc'",
        "scheme.degree=0",
        "scheme.degrees=[3, 1]",
        "equation={type='navier-stokes', viscosity=0.001}"
      })
  void eachLimiterAndTermKeepsTheTotals(String change) {
    Summary summary = Cases.steps(blast("quadrilateral", 6, change, AT_RANDOM), 40);
    assertThat(summary.adaptation().orElseThrow().count()).isPositive();
    assertThat(Cases.drift(summary.field("density"))).isLessThan(1e-12);
    assertThat(Cases.drift(summary.field("energy"))).isLessThan(1e-12);
  }

  /**
   * A polynomial of the scheme's degree in space, and linear in time, is exact if every face is
   * consistent.
   */
  @ParameterizedTest
  @ValueSource(strings = {"mixed", "mixed-3d", "hexahedron"})
  void diffusionAProductAndASourceAreExactAcrossHangingFaces(String cell) {
    boolean isPlane = Cases.dimension(cell) == 2;
    Summary summary =
        Cases.steps(
            Cases.text(
                Cases.grid(cell, isPlane ? 5 : 3),
                "equation={type='formula', variables=['u'], flux_x=['u'], flux_y=['-u/2'], wave_speed=2, product=['dy(u)'], diffusion_x=['0.02*dx(u)'], diffusion_y=['0.02*dy(u)']"
                    + (isPlane ? "}" : ", flux_z=[0], diffusion_z=['0.02*dz(u)']}"),
                "exact={manufactured=true, u='t + x*x - 2*x*y + y*y/3 + x*z'}",
                Cases.NO_LIMITER,
                "time={integrator='ssprk3'}",
                AT_RANDOM),
            25);
    assertThat(summary.adaptation().orElseThrow().count()).isPositive();
    assertThat(summary.field("u").maxError()).isLessThan(1e-10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"triangle", "quadrilateral"})
  void aRotationKeepsItsBounds(String cell) {
    Summary summary =
        Cases.steps(
            Cases.advection(
                cell,
                6,
                "hypot(x - 0.5, y - 0.7) < 0.2",
                "equation.velocity=['0.5 - y', 'x - 0.5']",
                "scheme.limiters=['local-bounds']",
                AT_RANDOM),
            40);
    assertThat(summary.field("u").lowest()).isGreaterThan(-1e-13);
    assertThat(summary.field("u").highest()).isLessThan(1 + 1e-13);
  }

  /** A vortex in rigid rotation, on a quarter of a ring. */
  @Test
  void vectorsTurnAcrossHangingPeriodicSides() {
    Summary summary =
        Cases.steps(
            Cases.text(
                """
        mesh = {lower = [1, 0], upper = [2, 1], cells = [5, 8], order = 3, warp = ["x * cos(pi * y / 2)", "x * sin(pi * y / 2)"], periodic = [["ymin", "ymax"]]}
        equation.type = "euler"
        initial = {density = 1, velocity_x = "-y", velocity_y = "x", pressure = "1 + (x*x + y*y) / 2"}
        exact.momentum_x = "-y"
        boundary.default.type = "wall"
        """,
                "scheme={degree=3, limiters=['positivity']}",
                "adapt={levels=2, margin=1, indicator='y < 0.15 and sin(200 * t) > -0.3'}"),
            60);
    assertThat(summary.adaptation().orElseThrow().count()).isGreaterThan(2);
    assertThat(summary.field("momentum_x").maxError()).isLessThan(1e-3);
    assertThat(Cases.drift(summary.field("energy"))).isLessThan(1e-12);
  }

  @Test
  void coarseLevelsTakeLongerStepsAndKeepTheTotals() {
    // A wave of density passes the fine cells.
    String wave = "'1 + sin(2*pi*(x - t)) / 2'";
    String[] changes = {
      "adapt={levels=4, indicator='hypot(x - 0.5, y - 0.5) < 0.012', margin=2}",
      Cases.periodic("quadrilateral"),
      "boundary={}",
      "initial={density=" + wave + ", velocity_x=1, velocity_y=0, pressure=1}",
      "exact.density=" + wave,
      "time.end=0.005"
    };
    Summary local = blast("quadrilateral", 64, changes).run();
    Summary plain = blast("quadrilateral", 64, changes).set("time.local_steps=false").run();
    assertThat(local.evaluations()).isLessThan(plain.evaluations() * 3 / 4);
    assertThat(Cases.drift(local.field("density"))).isLessThan(1e-12);
    assertThat(local.field("density").l2Error()).isLessThan(1.5 * plain.field("density").l2Error());
  }

  @Test
  void theWorstCellsAreSplitFirst() {
    try (Run run =
        Cases.advection(
                "quadrilateral",
                8,
                "0",
                "adapt={levels=3, margin=1, max_cells=400, indicator='0.2 + 0.8 * x'}")
            .open()) {
      AdaptiveMesh mesh = (AdaptiveMesh) run.mesh();
      assertThat(run.run().adaptation().orElseThrow().mostCells()).isBetween(350L, 400L);
      assertThat(mesh.level(mesh.locate(new double[] {0.01, 0.5}).orElseThrow().cell())).isZero();
      assertThat(
              IntStream.range(0, mesh.cellCount())
                  .filter(cell -> mesh.level(cell) == 3)
                  .mapToDouble(cell -> mesh.map(cell).position(new double[2])[0])
                  .min()
                  .orElseThrow())
          .isGreaterThan(0.8);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"interval", "triangle", "quadrilateral"})
  void noFrontOutrunsItsCells(String cell) {
    String[] step = {"time.end=0.4", "scheme.degree=2"};
    double adaptive =
        Cases.advection(cell, 12, "a + b/2 < 0.2", step)
            .set("adapt.levels=2")
            .run()
            .field("u")
            .l1Error();
    assertThat(adaptive)
        .isLessThan(
            1.15 * Cases.advection(cell, 48, "a + b/2 < 0.2", step).run().field("u").l1Error());
  }

  @Test
  void aSteadyStateIsFoundOnTheAdaptedMesh() {
    Summary summary =
        Cases.text(
                Cases.grid("quadrilateral", 6),
                "equation={type='formula', variables=['u'], flux_x=['u'], flux_y=['u/2']}",
                "time={steady_tolerance=1e-8}",
                "initial.u=0",
                Cases.NO_LIMITER,
                "boundary.default={type='state', u='tanh(30*(y - x/2 - 0.3))'}",
                "exact.u='tanh(30*(y - x/2 - 0.3))'",
                "adapt.levels=3")
            .run();
    assertThat(summary.status()).isEqualTo(Summary.Status.FINISHED);
    assertThat(summary.field("u").l2Error()).isLessThan(3e-3);
    assertThat(summary.cells()).isLessThan(48 * 48 / 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "adapt.max_cells=10 | at least the mesh's own 36 cells",
        "adapt.levels=-1 | levels",
        "adapt.indicator='jump_densty' | jump_density",
        "adapt.merge_below=0.5 | at most split_above"
      })
  void whatCannotWorkIsRefused(String change, String words) {
    assertThatThrownBy(() -> blast("quadrilateral", 6, change).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }
}
