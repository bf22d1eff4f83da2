package org.bernfem.data.internal.netcdf;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.bernfem.api.data.DataSource;
import org.bernfem.api.data.Extent;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Tabulated;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;
import org.bernfem.data.internal.grid.Blocks;
import org.bernfem.data.internal.grid.DataFiles;
import org.bernfem.data.internal.grid.NoData;
import org.bernfem.data.internal.grid.Pixels;
import org.bernfem.data.internal.grid.TimeUnits;
import org.bernfem.data.internal.grid.Times;
import org.bernfem.data.internal.grid.Window;

/** A variable of a NetCDF file over x and y, over time, or over all three. */
public final class NetcdfData implements DataSource {
  /** The names of the coordinates along x, y and t. */
  private static final List<String> NAMES =
      List.of("x|lon|long|longitude|easting", "y|lat|latitude|northing", "t|time|valid_time");

  private static final int TIME = 2;

  private static final int VALUES_AT_ONCE = 1 << 20;

  record Settings(
      @Setting(help = "The .nc file.") Path file,
      @Setting(help = "The variable. It is needed if there are several.") Optional<String> variable,
      @Setting(help = Times.GAP_HELP, above = 0) Optional<Double> longestGap,
      @Setting(help = NoData.RASTER_HELP, byDefault = "[]") List<Double> noData) {}

  private final Settings settings;
  private final Extent extent;
  private final Expr formula;

  NetcdfData(Settings settings, Extent extent) {
    this.settings = settings;
    this.extent = extent;
    formula = DataFiles.read(settings.file(), this::read);
  }

  @Override
  public Expr formula() {
    return formula;
  }

  private Expr read() throws IOException {
    try (FileChannel file = FileChannel.open(settings.file())) {
      ByteBuffer start = ByteBuffer.allocate(3);
      file.read(start, 0);
      if (new String(start.array(), StandardCharsets.US_ASCII).equals("CDF")) {
        return formula(new ClassicFile(file).variables());
      }
    }
    try (HdfFile file = new HdfFile(settings.file())) {
      return formula(HdfVariables.of(file));
    }
  }

  private Variable chosen(List<Variable> all) {
    List<Variable> fields =
        all.stream()
            .filter(
                own ->
                    !own.dimensions().isEmpty()
                        && !own.dimensions().contains(own.name())
                        && !own.name().matches(".*_(bnds|bounds)"))
            .toList();
    List<String> names = fields.stream().map(Variable::name).toList();
    if (settings.variable().isEmpty() && fields.size() != 1) {
      throw new InputException("has the variables " + names + "; choose one with 'variable'");
    }
    String name = settings.variable().orElseGet(() -> names.get(0));
    return Stream.concat(
            fields.stream().filter(own -> own.name().equals(name)),
            fields.stream().filter(own -> own.name().equalsIgnoreCase(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "has no variable '" + name + "'; " + Spelling.hint(name, names)));
  }

  private Expr formula(List<Variable> all) throws IOException {
    Variable field = chosen(all);
    // For x, y and t: the field's dimension, and its coordinates.
    int[] dimensions = {-1, -1, -1};
    Variable[] coordinates = new Variable[3];
    for (int k = 0; k < field.dimensions().size(); k++) {
      String name = field.dimensions().get(k);
      Optional<Variable> along =
          all.stream()
              .filter(own -> own.dimensions().equals(List.of(name)) && axisOf(own) >= 0)
              .findFirst();
      if (field.shape().get(k) != 1) {
        Variable known =
            along.orElseThrow(
                () ->
                    new InputException(
                        "'%s' varies along '%s', which has no coordinates of x, y, longitude, latitude or time"
                            .formatted(field.name(), name)));
        dimensions[axisOf(known)] = k;
        coordinates[axisOf(known)] = known;
      }
    }
    if ((dimensions[0] < 0) != (dimensions[1] < 0) || (dimensions[0] < 0 && dimensions[TIME] < 0)) {
      throw new InputException(
          "'%s' must vary along x and y, along time, or along all three".formatted(field.name()));
    }
    double[] times = dimensions[TIME] < 0 ? new double[1] : times(coordinates[TIME]);
    Times needed =
        dimensions[TIME] < 0
            ? new Times(0, 0)
            : Times.covering(times, extent.time(), settings.longestGap(), k -> "time " + (k + 1));
    if (dimensions[0] < 0) {
      return series(
          field, needed.of(times), needed.of(field.readAll(new NoData(settings.noData()))));
    }
    Window window =
        new Window(
            Pixels.listed(coordinates[0].name(), coordinates[0].readCoordinates()),
            Pixels.listed(coordinates[1].name(), coordinates[1].readCoordinates()),
            needed.of(times).length,
            extent);
    for (int time = needed.first(); time <= needed.last(); time++) {
      for (Blocks columns : window.columns()) {
        copy(field, dimensions, time, columns, window, time - needed.first());
      }
    }
    return window.formula(field.name(), needed.of(times));
  }

  private static int axisOf(Variable coordinate) {
    return IntStream.range(0, 3)
        .filter(
            axis ->
                coordinate.name().toLowerCase(Locale.ROOT).matches(NAMES.get(axis))
                    || coordinate.text("axis").equalsIgnoreCase("XYT".substring(axis, axis + 1))
                    || coordinate
                        .text("units")
                        .matches(
                            List.of("degrees?_east", "degrees?_north", CfTime.SINCE.pattern())
                                .get(axis)))
        .findFirst()
        .orElse(-1);
  }

  private static Expr series(Variable field, double[] times, double[] values) {
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        throw new InputException(
            "'%s' has no value at t = %s".formatted(field.name(), DataFiles.number(times[k])));
      }
    }
    return Tabulated.of(
        field.name(),
        new double[][] {times},
        values,
        Double.POSITIVE_INFINITY,
        Vec.of(Expr.symbol("t")));
  }

  private double[] times(Variable coordinate) throws IOException {
    TimeUnits units = CfTime.of(coordinate);
    double[] times = coordinate.readCoordinates();
    if (times.length == 0
        || !IntStream.range(1, times.length).allMatch(k -> times[k] > times[k - 1])) {
      throw new InputException("the times must ascend");
    }
    return units.toRun(times, extent);
  }

  private void copy(
      Variable field, int[] dimensions, int time, Blocks columns, Window window, int layer)
      throws IOException {
    int[] starts = new int[field.shape().size()];
    int[] counts = IntStream.generate(() -> 1).limit(starts.length).toArray();
    if (dimensions[TIME] >= 0) {
      starts[dimensions[TIME]] = time;
    }
    int width = columns.length();
    starts[dimensions[0]] = columns.first();
    counts[dimensions[0]] = width;
    for (int top = window.rows().first();
        top <= window.rows().last();
        top += counts[dimensions[1]]) {
      int height = Math.min(window.rows().last() + 1 - top, Math.max(1, VALUES_AT_ONCE / width));
      starts[dimensions[1]] = top;
      counts[dimensions[1]] = height;
      double[] values = field.read(starts, counts, new NoData(settings.noData()));
      boolean isByRows = dimensions[0] > dimensions[1];
      for (int k = 0; k < values.length; k++) {
        window.put(
            layer,
            top + (isByRows ? k / width : k % height),
            columns.first() + (isByRows ? k % width : k / height),
            values[k]);
      }
    }
  }
}
