package org.bernfem.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data on a projected mesh. The global rasters hold the longitude, between -180 and 180. */
class DegreesTest {
  @TempDir Path folder;

  private static double seen(Path file, double west, double east, double probe) {
    return Probes.seen(
        Probes.plane(
            file,
            0,
            "mesh={lower=[%s, 50], upper=[%s, 50.001], cells=[3, 3], projection='auto'}"
                .formatted(west, east),
            "output.probes=[[" + probe + ", 50.0005]]"));
  }

  @Test
  void aHarbourTakesAGlobalRasterInDegrees() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("globe.asc"),
            "ncols 4\nnrows 2\nxllcorner -180\nyllcorner -90\ncellsize 90\n"
                + "-135 -45 45 135\n".repeat(2));
    assertThat(seen(file, 8.5, 8.501, 8.5002)).isCloseTo(8.5002, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "globe.tif, -0.01, 0.01, -0.005",
    "globe.tif, -0.01, 0.01, 0.005",
    "globe.tif, -20.01, -20, -20.005",
    "globe.nc, -0.01, 0.01, -0.005",
    "globe.nc, -0.01, 0.01, 0.005"
  })
  void aGlobalRasterHasNoEdge(String name, double west, double east, double probe) {
    assertThat(seen(Probes.resource(name), west, east, probe)).isCloseTo(probe, within(1e-7));
  }

  /** Both the mesh's metres and its degrees lie within these points, which hold their x. */
  @Test
  void pointsBeyondTheGlobeAreInMetres() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("bed.xyz"),
            "-500 -510 -500\n520 -500 520\n-530 540 -530\n550 500 550\n1 2 1\n");
    assertThat(seen(file, 8.5, 8.501, 8.5005)).isCloseTo(0, within(1e-6));
  }
}
