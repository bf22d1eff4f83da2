package org.bernfem.data.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.data.DataSource;
import org.bernfem.api.data.Dates;
import org.bernfem.api.data.Extent;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Tabulated;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;
import org.bernfem.data.internal.grid.Coordinates;
import org.bernfem.data.internal.grid.DataFiles;
import org.bernfem.data.internal.grid.NoData;
import org.bernfem.data.internal.grid.Times;

/** A table of values over time, along x, or at points of the plane. */
public final class TableData implements DataSource {
  record Settings(
      @Setting(
              help =
                  "The file: a column t or time, or columns x and y, and one of values. An .xyz file needs no heading.")
          Path file,
      @Setting(help = "The column of the values. It is needed if there are several.")
          Optional<String> column,
      @Setting(help = "What comes first in dates such as 01/02/2024.") Optional<Dates.Order> dates,
      @Setting(help = Times.GAP_HELP, above = 0) Optional<Double> longestGap,
      @Setting(
              help =
                  "The numbers that mark a gap, in place of the usual ones such as -999 and -32768.")
          Optional<List<Double>> noData) {}

  private final Expr formula;

  TableData(Settings settings, Extent extent) {
    formula = DataFiles.read(settings.file(), () -> read(settings, extent));
  }

  @Override
  public Expr formula() {
    return formula;
  }

  private static Expr read(Settings settings, Extent extent) throws IOException {
    String name = String.valueOf(settings.file().getFileName());
    try (TextTable table = new TextTable(settings.file())) {
      Columns columns =
          Columns.of(table, settings.column(), name.toLowerCase(Locale.ROOT).endsWith(".xyz"));
      Values values =
          new Values(
              table,
              columns,
              settings.dates(),
              settings.noData().map(NoData::new).orElse(NoData.USUAL),
              extent);
      return columns.keys().size() == 2
          ? new ScatteredPoints(values, extent).formula(name)
          : alongOneAxis(name, values, columns.isSeries(), settings, extent);
    }
  }

  private static Expr alongOneAxis(
      String name, Values table, boolean isSeries, Settings settings, Extent extent) {
    int[] rows = ascending(table);
    double[] knots = Arrays.stream(rows).mapToDouble(row -> table.column(0)[row]).toArray();
    double[] values = Arrays.stream(rows).mapToDouble(row -> table.column(1)[row]).toArray();
    Extent.Span span = new Extent.Span(knots[0], knots[knots.length - 1]);
    Optional<Extent.Frame> frame =
        isSeries ? Optional.empty() : Optional.of(Coordinates.covered(List.of(span), extent));
    Times needed =
        Times.covering(
            knots,
            frame
                .map(
                    own ->
                        new Extent.Span(
                            Math.max(span.low(), own.spans().get(0).low()),
                            Math.min(span.high(), own.spans().get(0).high())))
                .orElse(extent.time()),
            isSeries ? settings.longestGap() : Optional.of(Double.POSITIVE_INFINITY),
            k -> table.place(rows[k]));
    for (int k = needed.first(); k <= needed.last(); k++) {
      if (Double.isNaN(values[k])) {
        throw new InputException(
            "%s: the value at %s = %s is missing; fill it, or remove the row%s"
                .formatted(
                    table.place(rows[k]),
                    isSeries ? "t" : "x",
                    DataFiles.number(knots[k]),
                    table.gapRemark()));
      }
    }
    return Tabulated.of(
        name,
        new double[][] {needed.of(knots)},
        needed.of(values),
        frame
            .map(own -> own.unit() * span.length() / (knots.length - 1))
            .orElse(Double.POSITIVE_INFINITY),
        Vec.of(frame.map(own -> own.formulas().get(0)).orElse(Expr.symbol("t"))));
  }

  /** The rows by their key, without those that repeat another. */
  private static int[] ascending(Values table) {
    double[] keys = table.column(0);
    double[] sorted = Arrays.stream(keys).map(key -> key + 0.0).sorted().toArray();
    int[] rows = new int[keys.length];
    Arrays.fill(rows, -1);
    for (int row = 0; row < keys.length; row++) {
      int rank = Arrays.binarySearch(sorted, keys[row] + 0.0);
      if (rows[rank] >= 0
          && Double.compare(table.column(1)[rows[rank]], table.column(1)[row]) != 0) {
        throw new InputException(
            "%s: gives another value than %s for the same %s"
                .formatted(table.place(row), table.place(rows[rank]), DataFiles.number(keys[row])));
      }
      rows[rank] = row;
    }
    return Arrays.stream(rows).filter(row -> row >= 0).toArray();
  }
}
