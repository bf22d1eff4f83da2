package org.bernfem.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.bernfem.api.InputException;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.testkit.internal.ThreadRanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShallowWaterTest {
  private static final String LAKE =
      """
      [define]
      top = 0.3
      [equation]
      type = "shallow-water"
      bottom = "top * exp(-20 * ((x - 0.5)^2 + y * (y - 1) + 0.25 * (y > 0))) + 0.03 * sin(9*x)"
      [time]
      end = 1
      [initial]
      elevation = 0.5
      velocity_x = 0
      [boundary.default]
      type = "land"
      """;

  private static Simulation lake(String cell, String... changes) {
    Simulation lake = Cases.text(Cases.grid(cell, 8) + LAKE, changes);
    return cell.equals("interval") ? lake : lake.set("initial.velocity_y=0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "interval; 0.9; {degree=4}",
        "triangle; 0.9; {degree=1}",
        "mixed; 0.9; {degree=3}",
        "mixed; 0.3; {degree=2, limiters=[]}",
        "triangle; 0.3; {type='enriched', degree=2}",
        "triangle; 0.3; {type='cg'}"
      })
  void aLakeStaysAtRest(String cell, double top, String scheme) {
    Summary summary =
        Cases.steps(lake(cell, "define.top=" + top, "scheme=" + scheme, Cases.warp(cell)), 100);
    assertThat(summary.field("discharge_x").highest()).isLessThan(1e-11);
    assertThat(summary.field("discharge_x").lowest()).isGreaterThan(-1e-11);
    assertThat(summary.field("elevation").lowest()).isCloseTo(0.5, within(1e-11));
    assertThat(summary.field("depth").max() > 0.4 && summary.field("depth").min() < 1e-11)
        .isEqualTo(top > 0.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aDamBreakOntoADryBedConvergesToRittersSolution(int degree) {
    IntFunction<Simulation> dam =
        cells ->
            Cases.example("dry-dam-break", "scheme.degree=" + degree, "mesh.cells=[" + cells + "]");
    assertThat(Cases.order(cells -> wettingError(dam.apply(cells), 2 * Math.sqrt(9.81)), 75))
        .isGreaterThan(0.8);
  }

  @Test
  void theOscillationInABowlConvergesToThackers() {
    IntFunction<Simulation> bowl =
        cells ->
            Cases.example(
                "parabolic-bowl", "scheme.degree=1", "mesh.cells=[%d,%d]".formatted(cells, cells));
    double fastest = 0.5 * Math.sqrt(2 * 9.81 * 0.1) + Math.sqrt(9.81 * 0.1);
    assertThat(Cases.order(cells -> wettingError(bowl.apply(cells), fastest), 12)).isGreaterThan(1);
  }

  /** The depth's error. Each step is held against that of still water with the true top speed. */
  private static double wettingError(Simulation simulation, double fastest) {
    FieldSummary depth;
    double shortest = Double.POSITIVE_INFINITY;
    try (Run run = simulation.open()) {
      do {
        shortest = Math.min(shortest, run.operator().survey(run.time(), run.state()).stepBound());
      } while (run.step());
      depth = run.summary().field("depth");
      simulation.set("initial={velocity_x=0, depth=" + fastest * fastest / 9.81 + "}");
      if (run.mesh().dimension() == 2) {
        simulation.set("initial.velocity_y=0");
      }
    }
    try (Run still = simulation.set("equation.bottom=0").open()) {
      assertThat(shortest).isGreaterThan(still.operator().survey(0, still.state()).stepBound() / 2);
    }
    assertThat(depth.lowest()).isGreaterThanOrEqualTo(0);
    assertThat(Cases.drift(depth)).isLessThan(1e-12);
    return depth.l1Error();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "coriolis=2; cos(2*t); -sin(2*t)",
        "friction=0.3; 1 / (1 + 0.6*t); 0",
        "linear_friction='depth'; exp(-t/2); 0",
        "forcing=[0, 'depth * t']; 1; t^2/2"
      })
  void aUniformStreamFollowsItsForces(String force, String alongX, String alongY) {
    Summary summary =
        Cases.text(
                Cases.grid("triangle", 4),
                Cases.periodic("triangle"),
                "equation.type=shallow-water",
                "equation." + force,
                "scheme.degree=1",
                "time.end=1",
                "initial={depth=0.5, velocity_x=1, velocity_y=0}",
                "exact={velocity_x='%s', velocity_y='%s'}".formatted(alongX, alongY))
            .run();
    assertThat(summary.field("velocity_x").l1Error()).isLessThan(1e-6);
    assertThat(summary.field("velocity_y").l1Error()).isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "equation.bottom='t'; must not depend on the time",
        "equation.friction=-1; must not be negative",
        "equation.coriolis=1; needs a 2D mesh",
        "equation.forcing=[0, 0]; but needs 1: one for each",
        "boundary.default={type='open-sea', constituents=[[1, 0, 0]]}; positive period",
        "output.stations.points=[[2]]; lies outside the mesh",
        "scheme.type=cg-edges; bottom"
      })
  void refusesWhatCannotWork(String change, String cause, @TempDir Path folder) {
    assertThatThrownBy(() -> lake("interval", change).output(folder).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aResumedRunRefusesAnotherBottom(@TempDir Path folder) {
    lake("interval", "time.end=0.01", "output.pictures.fields=[]").output(folder).run();
    assertThatThrownBy(
            () -> Simulation.resume(folder).set("time.end=1").set("define.top=0.2").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("bottom");
  }

  /** A tide far longer than the basin's own period lifts the whole surface with it. */
  @Test
  void stationsFollowASlowTideAcrossAResumptionOnOtherRanks(@TempDir Path folder)
      throws IOException {
    lake(
            "interval",
            "boundary.xmin={type='open-sea', elevation=0.4, constituents=[[0.1, 100, 0]]}",
            "scheme.degree=1",
            "time.end=10",
            "output={stations={points=[[0.1], [0.9]], rows=40}, pictures.fields=[]}")
        .output(folder)
        .run();
    ThreadRanks.call(2, ranks -> Simulation.resume(folder).set("time.end=11").ranks(ranks).run());
    List<String> lines = Files.readAllLines(folder.resolve("stations.csv"));
    int column = List.of(lines.get(0).split(",", -1)).indexOf("elevation_2");
    assertThat(lines).hasSizeBetween(21, 41).last().asString().matches("\\d+,11.0,.*");
    for (String line : lines.subList(1, lines.size())) {
      String[] row = line.split(",", -1);
      double tide = 0.4 + 0.1 * Math.cos(2 * Math.PI * Double.parseDouble(row[1]) / 100);
      assertThat(Double.parseDouble(row[column])).isCloseTo(tide, within(2e-4));
    }
    assertThat(folder.resolve("stations-elevation.png")).isNotEmptyFile();
  }

  @Test
  void theBahamasStayAtRestOverTheirOwnDepths() {
    Path file = Cases.COLLECTED_MESHES.resolve("festung-bahamas.14");
    assumeTrue(Files.exists(file));
    Summary summary =
        Cases.steps(
            Cases.example(
                "tidal-bay",
                "mesh.file='" + file + "'",
                "initial.elevation=0.5",
                "boundary.open={type='open-sea', elevation=0.5}"),
            50);
    assertThat(summary.field("depth").max() - summary.field("depth").min()).isGreaterThan(5);
    assertThat(summary.field("discharge_x").highest()).isLessThan(1e-11);
  }

  @Test
  void frictionDoesNotDriveAFilmBackward() {
    Summary summary =
        Cases.text(
                Cases.grid("triangle", 1),
                "mesh.upper=[10,2]",
                "mesh.cells=[30,6]",
                "scheme.degree=1",
                "equation={type='shallow-water', bottom='0.6*exp(-2*((x-6)^2+(y-1)^2))', friction='9.81*0.03^2/depth^(1/3)'}",
                "time.end=2",
                "initial={elevation='if(x < 3, 1, 0)', velocity_x=0, velocity_y=0}",
                "boundary.default.type=wall",
                "boundary.xmax.type=outflow")
            .run();

    // No water is faster than the front of a dam break without friction.
    assertThat(summary.field("velocity_x").lowest()).isGreaterThan(-2 * Math.sqrt(9.81));
  }

  @Test
  void theTideMayFallToTheBedOfAnOpenSeaAndReturn() {
    Summary summary =
        Cases.text(
                Cases.grid("interval", 50),
                "mesh.upper=[10]",
                "scheme.degree=1",
                "equation={type='shallow-water', bottom='0.01*x'}",
                "time.end=3",
                "initial={depth=0.05, velocity_x=0}",
                "boundary.xmax.type=wall",
                "boundary.xmin={type='open-sea', elevation=-0.2, constituents=[[0.4, 3, 'pi']]}")
            .run();

    // Critical flow at high water has the Riemann invariant v + 2c = 3c.
    assertThat(summary.field("velocity_x").highest()).isLessThan(3 * Math.sqrt(9.81 * 0.2));
  }
}
