package org.bernfem.data.internal.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.bernfem.api.data.Dates;
import org.bernfem.data.internal.grid.DataFiles;
import org.bernfem.data.internal.grid.Numbers;
import org.jspecify.annotations.Nullable;

/** The rows of a text table, whatever separates its columns, and below whatever title. */
final class TextTable implements Closeable {
  /** The lines in which the separator and the heading are sought. */
  private static final int SAMPLE = 300;

  private static final Pattern CLOCK = Pattern.compile("\\d{1,2}:\\d{2}.*");
  private static final Pattern SEPARATING_COMMA =
      Pattern.compile(",\\s|\\s,|[.:,][^\\s,]*,|,[^\\s,]*[.-]\\d*(?<![eE]-\\d{0,3})(\\s|$)");
  private static final Splitter BLANKS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final CharMatcher PADDING = CharMatcher.whitespace().or(CharMatcher.is('\uFEFF'));

  private final BufferedReader text;
  private final Deque<String> ahead = new ArrayDeque<>();

  /** Empty where blanks separate the columns. */
  private final Optional<CSVFormat> format;

  /** The rows above the first with values. */
  private final List<List<String>> headings = new ArrayList<>();

  private final List<String> firstRow;
  private long line;

  TextTable(Path file) throws IOException {
    text = DataFiles.text(file);
    for (String next = text.readLine();
        next != null;
        next = ahead.size() < SAMPLE ? text.readLine() : null) {
      ahead.add(next);
    }
    format =
        Stream.of(
                Optional.of('\t'),
                Optional.of(';'),
                Optional.<Character>empty(),
                Optional.of(','),
                Optional.of('|'))
            .map(
                separator ->
                    separator.map(
                        own ->
                            CSVFormat.DEFAULT
                                .builder()
                                .setDelimiter(own)
                                .setIgnoreSurroundingSpaces(true)
                                .setLenientEof(true)
                                .setTrailingData(true)
                                .get()))
            .max(
                Comparator.comparingLong(
                    own -> ahead.stream().filter(row -> hasValues(cells(row, own))).count()))
            .orElseThrow();
    while (!ahead.isEmpty() && !startsValues(cells(ahead.peek(), format))) {
      line++;
      headings.add(cells(ahead.remove().replaceFirst("^\\s*(#|%|//)+ *", ""), format));
    }
    firstRow = ahead.isEmpty() ? List.of() : cells(ahead.peek(), format);
  }

  /** Below a heading, a row that starts with a number is one of values even if it is faulty. */
  private boolean startsValues(List<String> cells) {
    return hasValues(cells)
        || (cells.size() > 1
            && isValue(cells.get(0))
            && headings.stream().anyMatch(Columns::isHeading));
  }

  /** A row of values has two numbers or dates, or starts with one beside a gap. */
  private static boolean hasValues(List<String> cells) {
    long values = cells.stream().filter(TextTable::isValue).count();
    return cells.size() > 1
        && !cells.get(0).startsWith("#")
        && (values > 1
            ? isValue(cells.get(0))
                || 2 * values >= cells.stream().filter(own -> !own.isEmpty()).count()
            : isValue(cells.get(0)) && Numbers.isMissing(cells.get(1)));
  }

  static boolean isValue(String cell) {
    return !Double.isNaN(Numbers.parse(cell)) || Dates.isDate(cell);
  }

  private static List<String> cells(String row, Optional<CSVFormat> format) {
    List<String> cells = new ArrayList<>();
    if (format.isEmpty()) {
      // Blanks separate nothing in a row whose commas do.
      (row.indexOf(',') >= 0 && SEPARATING_COMMA.matcher(row).find()
              ? List.of(row)
              : BLANKS.splitToList(row))
          .forEach(cells::add);
    } else if (row.indexOf('"') < 0) {
      Splitter.on(format.get().getDelimiterString()).split(row).forEach(cells::add);
    } else {
      try (CSVParser parser = CSVParser.parse(row, format.get())) {
        parser.forEach(record -> record.forEach(cells::add));
      } catch (IOException impossible) {
        throw new UncheckedIOException(impossible);
      }
    }
    cells.replaceAll(PADDING::trimFrom);
    return cells;
  }

  /** Whether a column of dates has the time of day in the next. */
  boolean hasClockAfter(int column) {
    return column + 1 < firstRow.size()
        && Dates.isDate(firstRow.get(column))
        && CLOCK.matcher(firstRow.get(column + 1)).matches();
  }

  List<List<String>> headings() {
    return headings;
  }

  List<String> firstRow() {
    return firstRow;
  }

  boolean isCommaSeparated() {
    return format.filter(own -> own.getDelimiterString().equals(",")).isPresent();
  }

  /** Whether blanks separate the columns, so that a heading's words need not match them. */
  boolean isBlankSeparated() {
    return format.isEmpty();
  }

  /** The line of the latest row, counted from 1. */
  long line() {
    return line;
  }

  /** The next row that is neither empty, nor a comment, nor the heading again. */
  Optional<List<String>> next() throws IOException {
    for (String row = nextLine(); row != null; row = nextLine()) {
      List<String> cells = cells(row, format);
      if (!cells.stream().allMatch(String::isEmpty)
          && !cells.get(0).startsWith("#")
          && !headings.contains(cells)) {
        return Optional.of(cells);
      }
    }
    return Optional.empty();
  }

  private @Nullable String nextLine() throws IOException {
    line++;
    return ahead.isEmpty() ? text.readLine() : ahead.remove();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
