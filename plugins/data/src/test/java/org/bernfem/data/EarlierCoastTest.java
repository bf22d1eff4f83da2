package org.bernfem.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EarlierCoastTest {
  @TempDir Path folder;

  private static Simulation beach(String... changes) {
    return Cases.text(
        """
        mesh = {lower = [0, 0], upper = [100, 20], cells = [10, 2]}
        equation = {type = "shallow-water", bottom = "(x - 47) / 10 + 0.2 * sin(x / 3 + y / 5)"}
        initial = {elevation = 0, velocity_x = 0, velocity_y = 0}
        boundary.default.type = "land"
        time.end = 0.5
        output = {report = false, pictures = false, paraview = false}
        """,
        changes);
  }

  private Summary after(Simulation first, Simulation second) {
    first.output(folder.resolve("first")).run();
    return second.set("initial={from='" + folder.resolve("first") + "'}").run();
  }

  private static void assertAtRest(Summary summary) {
    assertThat(summary.field("elevation").highest()).isCloseTo(0, within(1e-12));
    assertThat(summary.field("elevation").lowest()).isCloseTo(0, within(1e-12));
    assertThat(summary.field("discharge_x").highest()).isLessThan(1e-11);
    assertThat(summary.field("discharge_x").lowest()).isGreaterThan(-1e-11);
  }

  @ParameterizedTest
  @CsvSource({"quadrilateral, 30, 2", "quadrilateral, 3, 3", "triangle, 7, 1"})
  void aLakeWithAShoreStaysAtRest(String cell, int boxes, int degree) {
    assertAtRest(
        after(
            beach(),
            beach(
                "mesh.cell=" + cell, "mesh.cells=[" + boxes + ", 3]", "scheme.degree=" + degree)));
  }

  @ParameterizedTest
  @ValueSource(ints = {80, 31, 13})
  void lowLandBehindADikeStaysDry(int boxes) {
    String dike = "equation.bottom='6 * exp(-((x - 50) / 22)^2) - 2'";
    Summary summary =
        after(
            beach(dike, "mesh.cells=[20, 1]", "initial.elevation='if(x < 50, 0, -9)'"),
            beach(
                dike,
                "mesh.cells=[" + boxes + ", 1]",
                "functionals.behind='if(x > 50, depth, 0)'"));
    assertAtRest(summary);
    assertThat(summary.functionals().get("behind").value()).isCloseTo(0, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"-10, x / 20 - 10", "x / 20 - 10, -10", "-10, -7"})
  void theLevelStaysOverALevelBottomToo(String first, String second) {
    assertAtRest(
        after(beach("equation.bottom='" + first + "'"), beach("equation.bottom='" + second + "'")));
  }

  /** On Mercator's map, x points east; on the other, the north is turned by about Δλ sin φ. */
  @Test
  void anotherMapKeepsPlacesAndDirections() {
    Summary summary =
        after(
            beach(
                "mesh={lower=[4, 54], upper=[5, 54.5], cells=[4, 4], projection='mercator'}",
                "equation.bottom=-20",
                "initial={elevation='longitude + 2 * latitude - 112', velocity_x=1, velocity_y=0}",
                "time.end=0"),
            beach(
                "mesh={lower=[4.1, 54.1], upper=[4.5, 54.3], cells=[2, 2], projection='EPSG:32632'}",
                "equation.bottom=-20",
                "output.probes=[[4.3, 54.2]]",
                "time.end=0"));
    assertThat(summary.field("elevation").probes().get(0)).isCloseTo(0.7, within(1e-5));
    double turn = Math.atan(Math.tan(Math.toRadians(4.3 - 9)) * Math.sin(Math.toRadians(54.2)));
    assertThat(summary.field("velocity_y").probes().get(0)).isCloseTo(Math.sin(turn), within(1e-5));
  }

  @Test
  void theTideOfTheEarlierRunIsNotNeeded() throws IOException {
    Path tide = Files.writeString(folder.resolve("tide.csv"), "t,level\n0,0\n10,0\n");
    beach("data.tide.file='" + tide + "'", "boundary.xmin={type='open-sea', elevation='tide'}")
        .output(folder.resolve("first"))
        .run();
    Files.delete(tide);
    assertAtRest(beach("initial={from='" + folder.resolve("first") + "'}").run());
  }
}
