package org.bernfem.data.internal.raster;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.data.DataSource;
import org.bernfem.api.data.Extent;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.plugin.Setting;
import org.bernfem.data.internal.grid.DataFiles;
import org.bernfem.data.internal.grid.NoData;
import org.bernfem.data.internal.grid.Numbers;
import org.bernfem.data.internal.grid.Pixels;
import org.bernfem.data.internal.grid.Window;
import org.jspecify.annotations.Nullable;

/** A raster in ESRI's ASCII format. Its first row is the northernmost. */
public final class AsciiGrid implements DataSource {
  private static final List<String> KEYS =
      List.of(
          "ncols",
          "nrows",
          "xllcorner",
          "yllcorner",
          "xllcenter",
          "yllcenter",
          "cellsize",
          "dx",
          "dy",
          "nodata_value");

  /** The format's value for a header without one. */
  private static final double NO_DATA = -9999;

  private static final Splitter WORDS =
      Splitter.on(CharMatcher.whitespace().or(CharMatcher.is(';'))).omitEmptyStrings();

  record Settings(
      @Setting(help = "The .asc file.") Path file,
      @Setting(help = NoData.RASTER_HELP, byDefault = "[]") List<Double> noData) {}

  private final Map<String, Double> header = new HashMap<>();
  private final Expr formula;
  private long line;

  AsciiGrid(Settings settings, Extent extent) {
    formula =
        DataFiles.read(
            settings.file(), () -> read(settings.file(), new NoData(settings.noData()), extent));
  }

  @Override
  public Expr formula() {
    return formula;
  }

  private Expr read(Path file, NoData further, Extent extent) throws IOException {
    try (BufferedReader text = DataFiles.text(file)) {
      String row = readHeader(text);
      Pixels across = pixels("x", "ncols", /* descends= */ false);
      Pixels up = pixels("y", "nrows", /* descends= */ true);
      long total = (long) across.count() * up.count();
      if (total > Files.size(file)) {
        throw new InputException(
            "the header claims %d × %d values, which a file of %d bytes cannot hold"
                .formatted(across.count(), up.count(), Files.size(file)));
      }
      Window window = new Window(across, up, 1, extent);
      NoData noData = further.and(header.getOrDefault("nodata_value", NO_DATA));
      long done = 0;
      for (; row != null; row = text.readLine(), line++) {
        for (String word : WORDS.split(row)) {
          int column = (int) (done % across.count());
          int rowIndex = (int) (done++ / across.count());
          if (done > total) {
            throw new InputException(
                "line %d: there are more values than the header's %d × %d"
                    .formatted(line, across.count(), up.count()));
          }
          if (window.holds(rowIndex, column)) {
            double value = number(word);
            window.put(0, rowIndex, column, noData.marks(value) ? Double.NaN : value);
          }
        }
      }
      if (done < total) {
        throw new InputException(
            "line %d: the file ends after %d of its %d × %d values"
                .formatted(line - 1, done, across.count(), up.count()));
      }
      return window.formula(String.valueOf(file.getFileName()));
    }
  }

  /** Returns the first line of values. Lines of text before the keys are a title. */
  private @Nullable String readHeader(BufferedReader text) throws IOException {
    for (String row = text.readLine(); row != null; row = text.readLine()) {
      line++;
      List<String> words = WORDS.splitToList(row);
      String key =
          words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT).replace("centre", "center");
      if (KEYS.contains(key) && words.size() > 1) {
        header.put(key, number(words.get(1)));
      } else if (!header.isEmpty() && !words.isEmpty()) {
        return row;
      }
    }
    return null;
  }

  private Pixels pixels(String axis, String count, boolean descends) {
    double size = entry(header.containsKey("d" + axis) ? "d" + axis : "cellsize");
    if (!(size > 0)) {
      throw new InputException("the header's cell size must be positive, but is " + size);
    }
    double lowest =
        header.containsKey(axis + "llcenter")
            ? entry(axis + "llcenter")
            : entry(axis + "llcorner") + size / 2;
    return descends
        ? Pixels.evenly(entry(count), lowest + (entry(count) - 1) * size, -size)
        : Pixels.evenly(entry(count), lowest, size);
  }

  private double entry(String key) {
    return Optional.ofNullable(header.get(key))
        .orElseThrow(() -> new InputException("the header lacks '" + key + "'"));
  }

  private double number(String word) {
    double value = Numbers.parse(word);
    if (Double.isNaN(value) && !Numbers.isMissing(word)) {
      throw new InputException("line %d: '%s' is no number".formatted(line, word));
    }
    return value;
  }
}
