package org.bernfem.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.testkit.internal.ThreadRanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoastsTest {
  @TempDir Path folder;

  private static Simulation basin(String... changes) {
    Simulation simulation =
        Cases.text(
            """
        mesh = {lower = [0, 0], upper = [100, 20], cells = [5, 4]}
        equation.type = "shallow-water"
        initial = {elevation = 1, velocity_x = 0, velocity_y = 0}
        boundary.default.type = "land"
        time.end = 10
        """);
    List.of(changes).forEach(simulation::set);
    return simulation;
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.6", "-1"})
  void aRiverBringsItsDischargeIntoAWetOrDryBed(String level) {
    FieldSummary depth =
        basin(
                "equation.bottom='(y - 10)^2 / 100'",
                "equation.manning=0.03",
                "initial.elevation=" + level,
                "boundary.xmin={type='river', discharge='1 + t / 10'}")
            .run()
            .field("depth");
    assertThat(depth.integral() - depth.initialIntegral()).isCloseTo(15, withinPercentage(1));
  }

  /**
   * The bed is 10 m wide, so the critical depth of 5 m³/s is at most 0.3 m; the hills are 20 m
   * high.
   */
  @Test
  void aRiverEntersADryValleyByItsBed() {
    Summary summary =
        basin(
                "mesh={lower=[0, 0], upper=[100, 100], cells=[2, 20]}",
                "equation.bottom='-0.01 * x + 0.45 * max(0, abs(y - 50) - 5)'",
                "initial.elevation=-9",
                "boundary.xmin={type='river', discharge='t / 2'}",
                "output={probes=[[1, 30]], statistics.max='depth'}")
            .run();
    assertThat(summary.field("max_depth").probes().get(0)).isLessThan(1e-8);
    assertThat(summary.field("depth").integral()).isCloseTo(25, withinPercentage(1));
  }

  /** The shores lie at x = 32.3 and x = 67.7, within cells. */
  @ParameterizedTest
  @ValueSource(
      strings = {"adapt.levels=0", "adapt={levels=2, margin=1, indicator='abs(x - 5 * t) < 15'}"})
  void theStatisticsOfALakeAtRestAreThatLake(String adapting) {
    Summary summary =
        basin(
                "mesh={lower=[0], upper=[100], cells=[5]}",
                "equation.bottom='8 * ((x - 50) / 50)^2 + 0.01 * sin(x / 9)'",
                "initial={elevation=1, velocity_x=0}",
                "time.end=20",
                "output.probes=[[33], [47], [64], [67], [69], [77], [93]]",
                "output.statistics={max=['depth', 'elevation'], min=['depth', 'elevation'], mean=['depth', 'elevation']}",
                adapting)
            .run();
    assertThat(summary.field("elevation").probes().get(3)).isCloseTo(1, within(1e-10));
    for (String field : List.of("depth", "elevation")) {
      for (String kind : List.of("max_", "min_", "mean_")) {
        assertThat(Doubles.toArray(summary.field(kind + field).probes()))
            .as(kind + field)
            .containsExactly(Doubles.toArray(summary.field(field).probes()), within(1e-10));
      }
    }
  }

  /** The shore lies at x = 47, within a cell. */
  @Test
  void aLakeIsShownLevelUpToItsShoreAndTheGroundBeyondIsDry() throws IOException {
    Summary summary =
        basin(
                "equation.bottom='x / 47'",
                "output={report=false, pictures=false, probes=[[46, 3], [48, 3]], lines={cuts=[[[40, 3], [60, 3]]], points=41}}")
            .output(folder)
            .run();
    assertThat(summary.field("elevation").probes().get(0)).isCloseTo(1, within(1e-12));
    assertThat(summary.field("depth").probes().get(1)).isZero();
    List<List<String>> rows =
        Files.readAllLines(folder.resolve("line-1.csv")).stream()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    assertThat(rows.subList(1, rows.size()))
        .hasSize(41)
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row.get(rows.get(0).indexOf("elevation"))))
                    .isCloseTo(
                        Math.max(1, Double.parseDouble(row.get(rows.get(0).indexOf("x"))) / 47),
                        within(1e-12)));
  }

  @Test
  void ranksWriteTheSameTables() throws IOException {
    Path gauge = Files.writeString(folder.resolve("flow.csv"), "t,q\n0,1\n10,3\n");
    BiFunction<String, Ranks, Summary> run =
        (name, ranks) ->
            basin(
                    "data.flow.file='" + gauge + "'",
                    "equation.bottom='(y - 10)^2 / 100'",
                    "boundary.xmin={type='river', discharge='flow'}",
                    "time.end=2",
                    "output={report=false, pictures={fields=['max_depth'], mesh=true}, statistics.max='depth', lines={cuts=[[[1, 3], [93, 17]]], points=20}, surface.boundaries=['ymin']}")
                .ranks(ranks)
                .output(folder.resolve(name))
                .run();
    Summary alone = run.apply("one", Ranks.ALONE);
    Summary shared = ThreadRanks.call(3, ranks -> run.apply("three", ranks)).get(0);
    assertThat(shared.field("max_depth").integral())
        .isCloseTo(alone.field("max_depth").integral(), within(1e-9));
    assertThat(shared.boundaries().get(1).fluxes().get(0)).isCloseTo(-1.4, within(1e-3));
    for (String file : List.of("line-1.csv", "surface-ymin.csv")) {
      assertThat(folder.resolve("three").resolve(file))
          .hasSameTextualContentAs(folder.resolve("one").resolve(file));
    }
  }

  @Test
  void aLakeAtRestHasNoRunUp() {
    Summary summary =
        basin(
                "equation.bottom='x / 50'",
                "initial.elevation=0.9",
                "output.statistics.max='elevation'")
            .run();
    assertThat(summary.field("max_elevation").max()).isCloseTo(0.9, within(1e-12));
    assertThat(summary.field("elevation").max()).isCloseTo(0.9, within(1e-12));
  }

  /** In a uniform flow, du/dt is the wind's stress less the bottom's, over the depth. */
  @Test
  void theWindAndManningsFrictionBalance() {
    Summary summary =
        basin(
                "mesh={lower=[0], upper=[1e5], cells=[2], periodic=['x']}",
                "boundary={}",
                "initial={depth=2, velocity_x=0}",
                "equation.wind=[20]",
                "equation.manning=0.03",
                "time.end=2e4")
            .run();
    double stress = 1.225 / 1025 * (0.75 + 0.067 * 20) * 1e-3 * 400;
    assertThat(summary.field("velocity_x").max())
        .isCloseTo(Math.sqrt(stress * Math.cbrt(2) / 9.81) / 0.03, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "utm", "mercator", "equirectangular", "EPSG:32633"})
  void aMeshInDegreesHasItsAreaAndTurnsAFlow(String projection) throws IOException {
    Path raster =
        Files.writeString(
            folder.resolve("east.asc"),
            "ncols 2\nnrows 2\nxllcenter 14\nyllcenter 44\ncellsize 2\n14 16\n14 16\n");
    Summary summary =
        basin(
                "mesh={lower=[14.5, 44.5], upper=[15.5, 45.5], cells=[5, 5], projection='"
                    + projection
                    + "'}",
                "data.east.file='" + raster + "'",
                "define.seen='east'",
                "output={derived=['seen'], probes=[[15.05, 45]]}",
                "initial.velocity_x=0.01",
                "time.end=100")
            .run();
    double radius = 6.371e6 * Math.PI / 180;
    assertThat(summary.field("depth").integral())
        .isCloseTo(radius * radius * Math.sqrt(0.5), withinPercentage(0.4));
    assertThat(summary.field("seen").probes().get(0)).isCloseTo(15.05, within(1e-6));
    assertThat(summary.field("velocity_y").probes().get(0))
        .isCloseTo(-0.01 * Math.sin(100 * 2 * 7.292115e-5 * Math.sqrt(0.5)), withinPercentage(0.1));
  }

  /** Critical flow on the crest needs a head of 1.5 (q² / g)^(1/3), with q = 0.5 m²/s. */
  @Test
  void aWeirHoldsTheHeadOfCriticalFlow() throws IOException {
    Path mesh =
        Files.writeString(
            folder.resolve("fort.14"),
            """
        weir
        2 8
        1 0 0 1
        2 50 0 1
        3 50 20 1
        4 0 20 1
        5 70 0 2
        6 120 0 2
        7 120 20 2
        8 70 20 2
        1 4 1 2 3 4
        2 4 5 6 7 8
        1
        2
        2
        6
        7
        2
        6
        2 22
        4
        1
        2 24
        2 5 1 1 1
        3 8 1 1 1
        """);
    Summary summary =
        basin(
                "mesh={file='" + mesh + "', weirs=true}",
                "initial.elevation='if(x < 60, 1.3, -1)'",
                "boundary.2={type='river', discharge=10}",
                "boundary.open={type='radiation', elevation=-1}",
                "time.end=300",
                "output.probes=[[25, 10]]")
            .run();
    assertThat(summary.field("elevation").probes().get(0) - 1)
        .isCloseTo(1.5 * Math.cbrt(0.25 / 9.81), withinPercentage(10));
  }

  /** Two squares of depth 1, with a barrier between them whose crest is at 0.2. */
  @ParameterizedTest
  @CsvSource({"0.1, false", "0.6, true"})
  void waterPassesAWeirOnlyAboveItsCrest(double level, boolean passes) throws IOException {
    Path mesh =
        Files.writeString(
            folder.resolve("fort.14"),
            """
        weir
        2 8
        1 0 0 1
        2 10 0 1
        3 10 10 1
        4 0 10 1
        5 12 0 1
        6 22 0 1
        7 22 10 1
        8 12 10 1
        1 4 1 2 3 4
        2 4 5 6 7 8
        0
        0
        1
        4
        2 24
        2 5 0.2 1 1
        3 8 0.2 1 1
        """);
    Summary summary =
        basin(
                "mesh={file='" + mesh + "', weirs=true}",
                "initial.elevation='if(x < 11, " + level + ", 0)'",
                "functionals.behind='if(x > 12, elevation, 0)'")
            .run();
    assertThat(summary.functionals().get("behind").value())
        .matches(volume -> passes ? volume > 5 : Math.abs(volume) < 1e-3);
    assertThat(Cases.drift(summary.field("depth"))).isLessThan(1e-12);
  }
}
