package org.bernfem.data.internal.table;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.data.internal.grid.ZonedDates;

/**
 * The names of a table's columns, which are none if it has only titles above it.
 *
 * @param units the rows between the names and the values
 */
record Heading(List<String> names, List<List<String>> units) {
  private static final List<Label> SURE =
      List.of(Label.TIME, Label.KIND_OF_TIME, Label.X, Label.CHAINAGE);
  private static final List<Label> LIKELY = List.of(Label.DISTANCE, Label.STATION, Label.DURATION);

  private static final int MOST_WORDS = 9;

  /**
   * The last row that names a key. Without one it is the row above the values and their units, if
   * that has a word for each column.
   */
  static Heading of(TextTable table) {
    List<List<String>> upward =
        Lists.reverse(table.headings()).stream()
            .filter(row -> !row.stream().allMatch(cell -> cell.matches("[-=_*]*")))
            .toList();
    int nearest = upward.size() > 1 && areUnits(table, upward.get(0), upward.get(1)) ? 1 : 0;
    for (int k = 0; k < upward.size(); k++) {
      List<String> row = table.isBlankSeparated() ? joined(upward.get(k)) : upward.get(k);
      // "Longitude, -74" is a title, but "time, 1" may be the heading of gauge 1.
      if (k == nearest
          ? has(row, SURE) || (isWords(row) && has(aligned(table, row), LIKELY))
          : isWords(row) && has(row, SURE)) {
        return at(table, upward, k);
      }
    }
    return nearest < upward.size()
            && isWords(upward.get(nearest))
            && isFull(table, aligned(table, upward.get(nearest)))
        ? at(table, upward, nearest)
        : new Heading(List.of(), List.of());
  }

  private static Heading at(TextTable table, List<List<String>> upward, int row) {
    return new Heading(aligned(table, upward.get(row)), units(table, upward, row));
  }

  private static List<List<String>> units(TextTable table, List<List<String>> upward, int count) {
    return upward.stream()
        .limit(count)
        .filter(
            row ->
                table.isBlankSeparated() ? row.size() == table.firstRow().size() : row.size() > 1)
        .toList();
  }

  /** Whether a row names a key for certain. */
  static boolean namesKey(List<String> row) {
    return has(row, SURE);
  }

  /** Whether a row has several cells, and no number or date. */
  static boolean isWords(List<String> row) {
    return filled(row) > 1 && row.stream().noneMatch(TextTable::isValue);
  }

  /** Whether a row gives the units of the one above it. "Hours, level" may be a heading itself. */
  private static boolean areUnits(TextTable table, List<String> row, List<String> above) {
    String first = row.get(0);
    return isWords(above)
        && !has(row, SURE)
        && (first.isEmpty() ? row.stream().allMatch(Label.UNIT::fits) : isUnit(first))
        && (has(above, SURE)
            || (isFull(table, aligned(table, above)) && !first.matches("\\w{4,}.*")));
  }

  private static boolean isUnit(String cell) {
    return Label.UNIT.fits(cell)
        || Label.DURATION.fits(cell)
        || ZonedDates.isZone(cell.replaceAll("[()\\[\\]]", ""));
  }

  private static boolean has(List<String> row, List<Label> labels) {
    return filled(row) > 1 && labels.stream().anyMatch(label -> label.in(row) >= 0);
  }

  private static long filled(List<String> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).count();
  }

  private static boolean isFull(TextTable table, List<String> names) {
    return filled(names) >= filled(table.firstRow()) - (table.hasClockAfter(0) ? 1 : 0)
        && filled(names) <= table.firstRow().size();
  }

  /** Blanks may also part the words of one name, and a name from its unit. */
  private static List<String> aligned(TextTable table, List<String> row) {
    int width = table.firstRow().size();
    if (!table.isBlankSeparated()) {
      return row;
    }
    List<String> names = joined(row);
    int time = Math.max(0, Label.TIME.in(names));
    if (names.size() < width) {
      // One name stands above a date, its time of day and its zone.
      int stamp = table.stampAt(time).size();
      names.addAll(time + 1, Collections.nCopies(Math.min(width - names.size(), stamp - 1), ""));
    }
    if (names.size() == width) {
      return names;
    }
    String first = firstName(names);

    int stamp = table.stampAt(0).size();
    return width == stamp + 1 && !first.isEmpty()
        ? Stream.of(
                List.of(first),
                Collections.nCopies(stamp - 1, ""),
                List.of(String.join(" ", names).substring(first.length()).strip()))
            .flatMap(List::stream)
            .toList()
        : List.of();
  }

  /** Words with the brackets that follow them. */
  private static List<String> joined(List<String> words) {
    List<String> names = new ArrayList<>();
    boolean isOpen = false;
    for (String word : words) {
      boolean continues = !names.isEmpty() && (isOpen || word.matches("[(\\[].*"));
      names.add(continues ? names.remove(names.size() - 1) + " " + word : word);
      isOpen = names.get(names.size() - 1).matches(".*[(\\[][^)\\]]*");
    }
    return names;
  }

  /** The most words at the start, short of all, that name a key together. */
  private static String firstName(List<String> words) {
    return IntStream.range(1, Math.min(MOST_WORDS, words.size()))
        .mapToObj(count -> String.join(" ", words.subList(0, count)))
        .filter(
            name ->
                Stream.of(
                        Label.TIME,
                        Label.X,
                        Label.CHAINAGE,
                        Label.DISTANCE,
                        Label.STATION,
                        Label.DURATION)
                    .anyMatch(label -> label.fits(name)))
        // "Station Battery Park" is a title.
        .filter(name -> !name.equalsIgnoreCase("station"))
        .reduce((shorter, longer) -> shorter.matches(".*[)\\]]") ? shorter : longer)
        .orElse("");
  }

  /** The names and the units of some columns. */
  String above(List<Integer> columns) {
    return Stream.concat(
            Stream.of(TextTable.joined(names, columns)),
            units.stream()
                .flatMap(row -> columns.stream().map(k -> TextTable.cell(row, k)))
                .filter(Heading::isUnit))
        .collect(Collectors.joining(" "))
        .strip();
  }
}
