package org.bernfem.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stored rasters were written by GDAL and netCDF4, and hold 4 (x - 100) - 12 (y - 200) + 2. */
class RastersTest {
  private static final double AT_PROBE = 4 * 3.1 - 12 * 4.7 + 2;

  @TempDir Path folder;

  private Path ascii(String header, int columns, int rows, DoubleBinaryOperator ofColumnAndRow)
      throws IOException {
    return Files.writeString(
        folder.resolve("bed.ASC"),
        IntStream.range(0, rows)
            .mapToObj(
                row ->
                    IntStream.range(0, columns)
                        .mapToObj(column -> " " + ofColumnAndRow.applyAsDouble(column, row))
                        .collect(Collectors.joining()))
            .collect(Collectors.joining("\r\n", header, "\n")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "float.tif",
        "tiled-predicted.tif",
        "short-south-up.tif",
        "int-point.tif",
        "double-big.tif",
        "scaled.tif",
        "mask.tif",
        "mask-beside.tif",
        "alpha.tif",
        "transposed.nc"
      })
  void aRasterGivesItsValues(String name) {
    assertThat(Probes.seen(Probes.plane(Probes.resource(name), 0)))
        .isCloseTo(AT_PROBE, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tiled-predicted.tif", "short-south-up.tif", "hdf.nc"})
  void aMeshMayLieInALaterTile(String name) {
    assertThat(
            Probes.seen(
                Probes.plane(
                    Probes.resource(name),
                    0,
                    "mesh.lower=[108.8, 200.3]",
                    "mesh.upper=[109.7, 200.7]",
                    "output.probes=[[109, 200.5]]")))
        .isCloseTo(4 * 9 - 12 * 0.5 + 2, within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"classic.nc", "hdf.nc"})
  void aRasterOverTimeCountsFromItsFirstDateOrTheCases(String name) {
    assertThat(Probes.seen(Probes.plane(Probes.resource(name), 1800)))
        .isCloseTo(AT_PROBE + 5, within(1e-10));
    assertThat(
            Probes.seen(
                Probes.plane(Probes.resource(name), 1800, "time.start_date='2024-03-01 06:00'")))
        .isCloseTo(AT_PROBE + 25, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"xllcorner 100\nyllcorner 200", "XLLCENTER 100.25\nYLLCENTER 200,25"})
  void anAsciiGridStartsInTheNorth(String origin) throws IOException {
    Path file =
        ascii(
            "\uFEFFncols 20\nnrows 18\n" + origin + "\ncellsize 0.5\n",
            20,
            18,
            (column, row) -> 2 * column + 1 - 12 * (8.75 - row / 2) + 2);
    assertThat(Probes.seen(Probes.plane(file, 0))).isCloseTo(AT_PROBE, within(1e-10));
  }

  @Test
  void aBottomFromAFineRasterIsAveraged() throws IOException {
    Path file =
        ascii(
            "ncols 100\nnrows 100\nxllcorner 100\nyllcorner 200\ncellsize 0.1\n",
            100,
            100,
            (column, row) -> -5 + (column % 2 == 0 ? 1 : -1));
    FieldSummary bottom =
        Probes.plane(
                file,
                0,
                "equation={type='shallow-water', bottom='given'}",
                "scheme={degree=2}",
                "initial={elevation=0, velocity_x=0, velocity_y=0}")
            .run()
            .field("bottom");
    assertThat(bottom.integral() / 42).isCloseTo(-5, within(0.01));
    assertThat(bottom.probes().get(0)).isCloseTo(-5, within(0.05));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mesh.upper=[110, 209]|no data at (109.75, 208.75) (row 1, column 20)",
        "mesh.upper=[111, 207]|the data cover [100, 110] × [200, 209]"
      })
  void whatTheDataLackIsRefusedWithItsPlace(String change, String message) {
    assertThatThrownBy(() -> Probes.plane(Probes.resource("float.tif"), 0, change).run())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("float.tif", message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mask.tif", "mask-beside.tif", "alpha.tif"})
  void aHiddenPixelIsAGap(String name) {
    assertThatThrownBy(
            () ->
                Probes.plane(
                        Probes.resource(name), 0, "mesh.lower=[101, 200]", "mesh.upper=[110, 207]")
                    .run())
        .hasMessageContaining("no data at (109.75, 200.25)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"float.tif", "transposed.nc", "bed.ASC"})
  void aCaseMayNameFurtherMarkers(String name) throws IOException {
    Path file =
        name.equals("bed.ASC")
            ? ascii(
                "ncols 20\nnrows 18\nxllcorner 100\nyllcorner 200\ncellsize 0.5\n",
                20,
                18,
                (column, row) -> -42)
            : Probes.resource(name);
    assertThatThrownBy(() -> Probes.plane(file, 0, "data.given.no_data=[-42]").run())
        .hasMessageContaining("there are no data at");
  }

  @ParameterizedTest
  @ValueSource(strings = {"marked-classic.nc", "marked-hdf.nc"})
  void netcdfsAttributesSayWhatIsAValue(String name) {
    Function<String, Simulation> reading =
        variable ->
            Probes.plane(Probes.resource(name), 0, "data.given.variable='" + variable + "'");
    for (String variable : List.of("unsigned", "ranged_byte", "unsigned_short", "unpacked_range")) {
      assertThat(Probes.seen(reading.apply(variable)))
          .as(variable)
          .isCloseTo(AT_PROBE, within(1e-10));
    }
    for (String variable :
        List.of("unwritten", "unwritten_int", "outside", "above", "second_missing")) {
      assertThatThrownBy(() -> reading.apply(variable).run(), variable)
          .hasMessageContaining("no data at (105, 205)");
    }
  }

  @Test
  void anAbsurdHeaderIsRefused() throws IOException {
    Path file =
        ascii(
            "ncols 20000000\nnrows 20000000\nxllcorner 0\nyllcorner 0\ncellsize 1\n",
            2,
            2,
            (column, row) -> 0);
    assertThatThrownBy(() -> Probes.plane(file, 0).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot hold");
  }
}
