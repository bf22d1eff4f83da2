package org.bernfem.data.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.bernfem.data.internal.grid.Numbers;

/**
 * Which columns of a table hold what.
 *
 * @param keys that of the time, that of x, or those of x and y
 * @param stamp those that give the time together, such as a date and a time of day; none if the key
 *     is no time
 * @param timeHeading what stands above these
 */
record Columns(List<Integer> keys, int value, List<Integer> stamp, String timeHeading) {
  boolean isSeries() {
    return !stamp.isEmpty();
  }

  /**
   * By the heading. Without one, two columns are a series, and an .xyz file starts with x, y, z.
   */
  static Columns of(TextTable table, Optional<String> wanted, boolean arePoints)
      throws IOException {
    int width = table.firstRow().size();
    if (width == 0) {
      throw new InputException("has no row with two numbers, such as a time and a value");
    }
    Heading heading = Heading.of(table);
    List<String> names = heading.names().stream().limit(width).toList();
    int y = Label.Y.in(names);
    int x = Label.X.in(names) < 0 && y < 0 ? Label.CHAINAGE.in(names) : Label.X.in(names);
    List<Integer> place = x < 0 ? List.of() : y < 0 ? List.of(x) : List.of(x, y);
    List<Integer> stamp = stamp(table, names, place.isEmpty() && !arePoints);
    if (stamp.isEmpty() && place.isEmpty() && !arePoints) {
      place =
          Stream.of(Label.DISTANCE, Label.STATION)
              .map(label -> label.in(names))
              .filter(k -> k >= 0)
              .limit(1)
              .toList();
    }
    if (stamp.isEmpty() && place.isEmpty()) {
      return unnamed(table, heading, wanted, arePoints);
    }
    List<Integer> taken = Stream.of(stamp, place, List.of(y)).flatMap(List::stream).toList();
    int value =
        value(
            table,
            names,
            IntStream.range(0, names.size())
                .filter(k -> !taken.contains(k) && !names.get(k).isEmpty())
                .boxed()
                .toList(),
            wanted);
    return stamp.isEmpty() || Survey.isOne(table, stamp, place)
        ? new Columns(place, value, List.of(), "")
        : new Columns(stamp.subList(0, 1), value, stamp, heading.above(stamp));
  }

  /** Dates or a unit show the time in the first column, unless another key is known. */
  private static List<Integer> stamp(TextTable table, List<String> names, boolean mayBeFirst) {
    List<Integer> named =
        Stream.of(Label.TIME, Label.KIND_OF_TIME)
            .flatMap(
                label ->
                    IntStream.range(0, names.size()).filter(k -> label.fits(names.get(k))).boxed())
            .toList();
    if (named.isEmpty()) {
      return mayBeFirst
              && !names.isEmpty()
              && (table.hasDates(0) || Label.DURATION.fits(names.get(0)))
          ? table.stampAt(0)
          : List.of();
    }
    int first = named.get(0);
    if (first > 0 && table.hasClockAfter(first - 1)) {
      return table.stampAt(first - 1);
    }
    Optional<Integer> date = named.stream().filter(table::hasDates).findFirst();
    Optional<Integer> clock =
        named.stream().filter(k -> TextTable.isClock(table.firstRow().get(k))).findFirst();
    return date.isPresent() && clock.isPresent() && !table.hasClockAfter(date.get())
        ? List.of(date.get(), clock.get())
        : table.stampAt(clock.isPresent() ? date.orElse(first) : first);
  }

  private static Columns unnamed(
      TextTable table, Heading heading, Optional<String> wanted, boolean arePoints) {
    int width = table.firstRow().size();
    List<Integer> stamp = table.stampAt(0);
    if (wanted.isPresent()) {
      throw new InputException(
          "has no heading with t, time, or x and y, in which to find the column '"
              + wanted.get()
              + "'");
    }
    if (arePoints && width >= 3) {
      return new Columns(List.of(0, 1), 2, List.of(), "");
    }
    if (arePoints || width != stamp.size() + 1) {
      throw new InputException(
          "has " + width + " columns, but no heading that names t or time, or x and y");
    }
    String above = heading.above(stamp);
    // A lone s, h or d may as well be a length.
    if (!heading.names().isEmpty() && (above.length() == 1 || !Label.hasTimeUnit(above))) {
      throw new InputException(
          "the heading '%s' does not say whether its column is a time or a place; name it t or x"
              .formatted(heading.names().get(0)));
    }
    return new Columns(List.of(0), width - 1, stamp, above);
  }

  private static int value(
      TextTable table, List<String> names, List<Integer> others, Optional<String> wanted) {
    if (wanted.isPresent()) {
      String name = wanted.get().strip();
      return Stream.<Predicate<String>>of(
              name::equals,
              name::equalsIgnoreCase,
              own -> Label.withoutUnit(own).equalsIgnoreCase(name))
          .flatMap(test -> others.stream().filter(k -> test.test(names.get(k))))
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      "has no column '"
                          + name
                          + "'; "
                          + Spelling.hint(name, others.stream().map(names::get).toList())));
    }
    List<Integer> numeric =
        others.stream()
            .filter(
                k ->
                    others.size() == 1
                        || TextTable.isValue(table.firstRow().get(k))
                        || Numbers.isMissing(table.firstRow().get(k)))
            .toList();
    if (numeric.size() != 1) {
      throw new InputException(
          numeric.isEmpty()
              ? "has no column of numbers beside its coordinates, among " + names
              : "has the columns "
                  + numeric.stream().map(names::get).toList()
                  + "; choose one with 'column'");
    }
    return numeric.get(0);
  }
}
