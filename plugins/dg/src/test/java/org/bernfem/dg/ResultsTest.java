package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultsTest {
  @TempDir Path folder;

  private static Simulation wave(double end) {
    return Cases.advection(
        "interval",
        8,
        "sin(pi * a)",
        "scheme={degree=4, limiters=[]}",
        "time={step=0.002, end=" + end + "}",
        "output={report=false, pictures=false, probes=[[0.3]], lines.cuts=[[[0], [1]]], statistics={max=['u'], min=['u'], mean=['u'], start=0.101}}");
  }

  private List<Map<String, Double>> table(String name) throws IOException {
    List<String[]> rows =
        Files.readAllLines(folder.resolve(name)).stream().map(row -> row.split(",", -1)).toList();
    return rows.stream()
        .skip(1)
        .map(
            row ->
                IntStream.range(0, row.length)
                    .boxed()
                    .collect(
                        Collectors.toMap(k -> rows.get(0)[k], k -> Double.parseDouble(row[k]))))
        .toList();
  }

  /** The gas starts to move past the wall, so most of the friction is the scheme's penalty. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWallsTableSumsToTheSchemesFrictionAndPassesNoHeat(boolean isPipe) throws IOException {
    Summary summary =
        Cases.text(
                Cases.gas(Cases.grid("mixed", 2), 2, 0, "1 + y", "wall"),
                "equation={type='navier-stokes', viscosity=0.01, axisymmetric=" + isPipe + "}",
                "initial.velocity_x='0.1 * (1 + x)'",
                "boundary.ymax.type=no-slip",
                "time.end=0.01",
                "output={report=false, pictures=false, surface.boundaries=['ymin', 'ymax']}")
            .output(folder)
            .run();
    double drag =
        summary.boundaries().stream()
            .filter(own -> own.name().equals("ymax"))
            .findFirst()
            .orElseThrow()
            .force()
            .orElseThrow()
            .drag();
    List<Map<String, Double>> wall = table("surface-ymax.csv");
    assertThat(
            wall.stream()
                .mapToDouble(row -> row.get("area") * row.get("diffusion_of_momentum_x"))
                .sum())
        .isPositive()
        .isCloseTo(drag, withinPercentage(1e-8));
    assertThat(wall).allSatisfy(row -> assertThat(row.get("diffusion_of_energy")).isZero());
    assertThat(table("surface-ymin.csv"))
        .allSatisfy(row -> assertThat(row.values()).allMatch(Double::isFinite));
  }

  @Test
  void statisticsCountFromTheirStartAndSurviveAResume() throws IOException {
    wave(0.2).output(folder).run();
    Summary summary = Simulation.resume(folder).set("time.end=0.4").run();
    assertThat(summary.field("max_u").probes().get(0))
        .isCloseTo(Math.sin(Math.PI * 0.199), within(1e-5));
    assertThat(summary.field("min_u").probes().get(0))
        .isCloseTo(Math.sin(-Math.PI * 0.1), within(1e-5));
    assertThat(summary.field("mean_u").probes().get(0))
        .isCloseTo(
            (Math.cos(Math.PI * 0.1) - Math.cos(Math.PI * 0.199)) / Math.PI / 0.299, within(1e-5));

    assertThat(table("line-1.csv"))
        .hasSize(401)
        .allSatisfy(
            row ->
                assertThat(row.get("u"))
                    .isCloseTo(Math.sin(Math.PI * (row.get("x") - 0.4)), within(1e-5)));
    assertThat(table("boundaries.csv"))
        .hasSize(201)
        .allSatisfy(
            row ->
                assertThat(row.get("xmin_flux_u"))
                    .isCloseTo(Math.sin(Math.PI * row.get("time")), within(1e-12)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.5", "0.53"})
  void theStatisticsOfAPeakAtRestAreThatPeak(String centre) {
    Summary summary =
        Cases.text(
                """
        mesh = {lower = [0], upper = [1], cells = [5], periodic = ["x"]}
        equation = {type = "advection", velocity = [0]}
        time = {end = 0.1, step = 0.05}
        output = {probes = [[0.5], [0.53], [0.57], [0.13]], statistics = {max = "u", min = "u", mean = "u"}}
        """,
                "initial.u='exp(-((x - " + centre + ") / 0.15)^2)'")
            .run();
    for (String name : List.of("max_u", "min_u", "mean_u")) {
      assertThat(Doubles.toArray(summary.field(name).probes()))
          .containsExactly(Doubles.toArray(summary.field("u").probes()), within(1e-13));
    }
  }

  /** The parabola 1 - (x - 0.5)² only decays, so its first state is its greatest. */
  @Test
  void aPeakThatHasGoneIsKept() {
    Summary summary =
        Cases.text(
                """
        mesh = {lower = [0], upper = [1], cells = [1]}
        equation = {type = "advection", velocity = [0], diffusion = 0.5}
        boundary.default = {type = "state", u = 0.75}
        scheme.limiters = []
        initial.u = "1 - (x - 0.5)^2"
        time.end = 0.5
        output = {probes = [[0.4]], statistics.max = "u"}
        """)
            .run();
    assertThat(summary.field("u").probes().get(0)).isLessThan(0.8);
    assertThat(summary.field("max_u").probes().get(0)).isCloseTo(0.99, within(1e-3));
  }

  @Test
  void theGreatestOfAPulseLiesBetweenItsPresentValueAndItsHeight() throws IOException {
    Cases.text(
            """
        mesh = {lower = [0], upper = [1], cells = [20], periodic = ["x"]}
        equation = {type = "advection", velocity = [1]}
        initial.u = "if(abs(x - 0.25) < 0.15, 1, 0)"
        time.end = 0.23
        output = {report = false, pictures = false, lines.cuts = [[[0], [1]]], statistics.max = "u"}
        """)
        .output(folder)
        .run();
    assertThat(table("line-1.csv"))
        .hasSize(401)
        .allSatisfy(row -> assertThat(row.get("max_u")).isBetween(row.get("u"), 1.01));
  }

  /**
   * Behind the shock of a ramp of 10 degrees at Mach 2, the pressure is 1.70658 times that ahead.
   */
  @Test
  void aRampsForceIsThatOfTheObliqueShock() throws IOException {
    Summary summary =
        Cases.example(
                "cone",
                "equation.axisymmetric=false",
                "mesh.cells=[18, 12]",
                "time.steady_tolerance=1e-3",
                "functionals.push={boundary='ymin', formula='pressure * nx'}",
                "output={report=false, pictures=false, surface.boundaries=['ymin']}")
            .output(folder)
            .run();
    double drag = 1.70658 * Math.tan(Math.toRadians(10));
    assertThat(summary.boundaries())
        .filteredOn(own -> own.name().equals("ymin"))
        .singleElement()
        .satisfies(
            own ->
                assertThat(own.force().orElseThrow().drag()).isCloseTo(drag, withinPercentage(1)));
    assertThat(summary.functionals().get("push").value()).isCloseTo(drag, withinPercentage(1));
    assertThat(
            table("surface-ymin.csv").stream()
                .mapToDouble(
                    row ->
                        row.get("area")
                            * row.get("nx")
                            * (1 + 2.8 * row.get("pressure_coefficient")))
                .sum())
        .isCloseTo(drag, withinPercentage(1));
  }
}
