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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.bernfem.data.internal.grid.DataFiles;
import org.bernfem.data.internal.grid.Numbers;
import org.bernfem.data.internal.grid.ZonedDates;
import org.jspecify.annotations.Nullable;

/** The rows of a text table, whatever separates its columns, and below whatever title. */
final class TextTable implements Closeable {
  /** The lines in which the separator and the heading are sought. */
  private static final int SAMPLE = 300;

  /** Above a heading, no more rows than this may be titles that look like values. */
  private static final int MOST_TITLES = 8;

  private static final Pattern CLOCK = Pattern.compile("\\d{1,2}:\\d{2}.*");
  private static final Pattern SEPARATING_COMMA =
      Pattern.compile(",\\s|\\s,|[.:,][^\\s,]*,|,[^\\s,]*[.-]\\d*(?<![eE]-\\d{0,3})(\\s|$)");
  private static final Splitter BLANKS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final CharMatcher PADDING = CharMatcher.whitespace().or(CharMatcher.is('\uFEFF'));

  private final Path file;
  private final BufferedReader text;
  private final Deque<String> ahead = new ArrayDeque<>();

  /** Empty where blanks separate the columns. */
  private final Optional<CSVFormat> format;

  /** The rows above the first with values. */
  private final List<List<String>> headings = new ArrayList<>();

  private final List<String> firstRow;
  private long line;

  TextTable(Path file) throws IOException {
    this.file = file;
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
    int titles = titles(ahead.stream().map(row -> cells(row, format)).toList());
    while (!ahead.isEmpty() && (line < titles || !startsValues(cells(ahead.peek(), format)))) {
      line++;
      headings.add(cells(ahead.remove().replaceFirst("^\\s*(#|%|//)+ *", ""), format));
    }
    firstRow = ahead.isEmpty() ? List.of() : cells(ahead.peek(), format);
  }

  /** The same table from its start. */
  TextTable again() throws IOException {
    return new TextTable(file);
  }

  /**
   * How many of the first rows hold no values, although they may look so, as "Location, 40.7, -74"
   * does: those above a heading, or else those that start with a word above those that do not.
   */
  private static int titles(List<List<String>> rows) {
    int lastValues =
        IntStream.range(0, rows.size()).filter(k -> hasValues(rows.get(k))).max().orElse(0);
    int heading = -1;
    int valuesAbove = 0;
    boolean hasBareValues = false;
    for (int k = 0; k < lastValues && valuesAbove <= MOST_TITLES; k++) {
      List<String> row = rows.get(k);
      if (hasValues(row)) {
        if (isValue(row.get(0)) && (heading >= 0 || hasBareValues)) {
          break;
        }
        hasBareValues = hasBareValues || isValue(row.get(0));
        valuesAbove++;
      } else if (Heading.isWords(row)
          && Heading.namesKey(row)
          && (valuesAbove == 0 || !isComment(row))
          && rows.indexOf(row) == k) {
        heading = k;
      }
    }
    if (heading >= 0 || rows.isEmpty()) {
      return heading + 1;
    }
    int first =
        (int) rows.stream().takeWhile(row -> !hasValues(row) || !isValue(row.get(0))).count();
    return first < rows.size()
            && rows.stream().limit(first).filter(TextTable::hasValues).count() <= MOST_TITLES
        ? IntStream.range(0, first).filter(k -> hasValues(rows.get(k))).max().orElse(-1) + 1
        : 0;
  }

  /** Below a heading, a row that starts with a number is one of values even if it is faulty. */
  private boolean startsValues(List<String> cells) {
    return hasValues(cells)
        || (cells.size() > 1
            && isValue(cells.get(0))
            && headings.stream().anyMatch(Heading::namesKey));
  }

  /**
   * A row of values has two numbers or dates, or starts with one beside a gap, or with a time of
   * day.
   */
  private static boolean hasValues(List<String> cells) {
    long values = cells.stream().filter(TextTable::isValue).count();
    return cells.size() > 1
        && !isComment(cells)
        && (values > 1
            ? isValue(cells.get(0))
                || 2 * values >= cells.stream().filter(own -> !own.isEmpty()).count()
            : (isValue(cells.get(0)) && Numbers.isMissing(cells.get(1)))
                || (isClock(cells.get(0)) && values > 0));
  }

  /** A spreadsheet's error, such as #DIV/0!, starts like one. */
  private static boolean isComment(List<String> cells) {
    return cells.get(0).startsWith("#") && !cells.get(0).matches("#(N/A|[A-Z/0]+[!?])");
  }

  static boolean isValue(String cell) {
    return !Double.isNaN(Numbers.parse(cell)) || ZonedDates.isDate(cell);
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

  static boolean isClock(String cell) {
    return CLOCK.matcher(cell).matches();
  }

  static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }

  static String joined(List<String> row, List<Integer> columns) {
    return columns.stream().map(k -> cell(row, k)).collect(Collectors.joining(" ")).strip();
  }

  boolean hasDates(int column) {
    return ZonedDates.isDate(cell(firstRow, column));
  }

  /** Whether a column of dates has the time of day in the next. */
  boolean hasClockAfter(int column) {
    return hasDates(column) && isClock(cell(firstRow, column + 1));
  }

  /** A column, and after one of dates those with the time of day, AM or PM, and the zone. */
  List<Integer> stampAt(int column) {
    int end = column + (hasClockAfter(column) ? 2 : 1);
    end += hasClockAfter(column) && cell(firstRow, end).matches("(?i)[AP]M") ? 1 : 0;
    String next = cell(firstRow, end);
    end += hasDates(column) && ZonedDates.isZone(next) && !isValue(next) ? 1 : 0;
    return IntStream.range(column, end).boxed().toList();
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
          && !isComment(cells)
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
