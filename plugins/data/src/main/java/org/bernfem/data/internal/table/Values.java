package org.bernfem.data.internal.table;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.data.Dates;
import org.bernfem.api.data.Extent;
import org.bernfem.data.internal.grid.NoData;
import org.bernfem.data.internal.grid.Numbers;
import org.bernfem.data.internal.grid.ZonedDates;

/** The wanted columns of a table as numbers. A missing value is NaN. */
final class Values {
  private final TextTable table;
  private final NoData noData;
  private final double[][] columns;
  private final long[] lines;
  private boolean mayGroupThousands = true;
  private String gapRemark = "";

  /** A cell with each decimal mark, by that mark. With both, one of them may group thousands. */
  private final Map<Character, String> marks = new HashMap<>();

  Values(TextTable table, Columns layout, Optional<Dates.Order> order, NoData noData, Extent extent)
      throws IOException {
    this.table = table;
    this.noData = noData;
    List<Integer> wanted =
        Stream.concat(layout.keys().stream(), Stream.of(layout.value())).toList();
    List<DoubleStream.Builder> numbers =
        Stream.generate(DoubleStream::builder).limit(wanted.size()).toList();
    LongStream.Builder rowLines = LongStream.builder();
    boolean hasDates = layout.isSeries() && table.hasDates(wanted.get(0));
    List<String> dates = new ArrayList<>();
    for (Optional<List<String>> next = table.next(); next.isPresent(); next = table.next()) {
      List<String> row = next.get();
      if (row.stream().skip(table.firstRow().size()).anyMatch(TextTable::isValue)) {
        throw new InputException(
            "line %d: has %d columns, but the first row %d"
                .formatted(table.line(), row.size(), table.firstRow().size()));
      }
      rowLines.add(table.line());
      if (hasDates) {
        dates.add(TextTable.joined(row, layout.stamp()));
      }
      for (int k = hasDates ? 1 : 0; k < wanted.size(); k++) {
        numbers.get(k).add(number(TextTable.cell(row, wanted.get(k)), k == wanted.size() - 1));
      }
    }
    if (table.isCommaSeparated() && marks.containsKey(',') && mayGroupThousands) {
      throw new InputException(
          "in '%s' the comma may be a decimal mark or group thousands; save the numbers with a decimal point"
              .formatted(marks.get(',')));
    }
    lines = rowLines.build().toArray();
    columns = numbers.stream().map(own -> own.build().toArray()).toArray(double[][]::new);
    if (hasDates) {
      columns[0] =
          times(
              dates, order, ZonedDates.zoneIn(layout.timeHeading()).orElse(ZoneOffset.UTC), extent);
    } else if (layout.isSeries()) {
      columns[0] = Label.timeUnits(layout.timeHeading(), order).toRun(columns[0], extent);
    }
  }

  private double number(String cell, boolean mayLack) {
    double value = Numbers.parse(cell);
    if (!Double.isFinite(value) && !(mayLack && Numbers.isMissing(cell))) {
      throw new InputException(
          "line %d: '%s' %s"
              .formatted(
                  table.line(),
                  cell,
                  TextTable.isClock(cell)
                      ? "is a time of day without a date; put the date before it, or give the time as a number, under a heading such as 'time (h)'"
                      : "is no number"));
    }
    char mark = cell.indexOf(',') >= 0 ? ',' : '.';
    mayGroupThousands =
        mayGroupThousands && (mark == '.' || cell.matches("-?[1-9]\\d{0,2},\\d{3}"));
    if (cell.indexOf(mark) >= 0 && marks.putIfAbsent(mark, cell) == null && marks.size() > 1) {
      throw new InputException(
          "line %d: '%s' and '%s' have different decimal marks, so one of them may group thousands; save the numbers without that"
              .formatted(table.line(), marks.get('.'), marks.get(',')));
    }
    if (!mayLack || !noData.marks(value)) {
      return value;
    }
    if (gapRemark.isEmpty()) {
      gapRemark =
          ". The %s in line %d marks a gap; if it is a value, list the true markers in no_data, which may be []"
              .formatted(cell, table.line());
    }
    return Double.NaN;
  }

  private double[] times(
      List<String> texts, Optional<Dates.Order> given, ZoneOffset zone, Extent extent) {
    Optional<Dates.Order> order =
        given.or(
            () -> texts.stream().flatMap(text -> ZonedDates.orderOf(text).stream()).findFirst());
    List<Instant> dates = new ArrayList<>();
    try {
      texts.forEach(text -> dates.add(ZonedDates.parse(text, order, zone)));
    } catch (InputException refusal) {
      throw new InputException(place(dates.size()) + ": " + refusal.getMessage(), refusal);
    }
    // The earliest is asked for first, since it may become the run's zero.
    extent.timeOf(Collections.min(dates));
    return dates.stream().mapToDouble(extent::timeOf).toArray();
  }

  /** The keys, and then the values. */
  double[] column(int index) {
    return columns[index];
  }

  /** What the refusal of a gap ends with, if a number was taken for one. */
  String gapRemark() {
    return gapRemark;
  }

  String place(int row) {
    return "line " + lines[row];
  }
}
