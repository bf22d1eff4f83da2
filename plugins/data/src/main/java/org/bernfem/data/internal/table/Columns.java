package org.bernfem.data.internal.table;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.bernfem.data.internal.grid.Numbers;
import org.bernfem.data.internal.grid.TimeUnits;

/**
 * Which columns of a table hold what.
 *
 * @param keys that of the time, that of x, or those of x and y
 * @param isSeries whether the key is the time
 * @param secondsOfUnit the unit that the heading gives the time
 */
record Columns(List<Integer> keys, int value, boolean isSeries, double secondsOfUnit) {
  private static final String TIME = "t|time|date|date ?_?time|timestamp";
  private static final String X = "x|lon|long|longitude|easting";
  private static final String Y = "y|lat|latitude|northing";
  private static final Pattern UNIT =
      Pattern.compile("(.*?)\\s*[(\\[](.*?)[)\\]].*|(t|time)[ _/]+(\\w+)");

  /**
   * By the last heading that names a key. Without one, two columns are a series and three are
   * points.
   */
  static Columns of(TextTable table, Optional<String> wanted, boolean arePoints) {
    int width = table.firstRow().size();
    if (width == 0) {
      throw new InputException("has no row with two numbers, such as a time and a value");
    }
    int clock = table.hasClockAfter(0) ? 1 : 0;
    List<String> heading =
        Lists.reverse(table.headings()).stream()
            .filter(Columns::isHeading)
            .findFirst()
            .orElse(List.of());
    if (table.isBlankSeparated() && heading.size() != width) {
      List<String> words =
          heading.stream()
              .filter(word -> !word.matches("[(\\[].*"))
              .collect(Collectors.toCollection(ArrayList::new));
      if (clock == 1 && words.size() == width - 1) {
        words.add(1, "");
      }
      if (words.size() != width && wanted.isEmpty()) {
        return unnamed(width, clock, arePoints, unit(String.join(" ", heading)));
      }
      heading = words.size() == width ? words : List.of();
    }
    if (heading.isEmpty()) {
      if (wanted.isPresent()) {
        throw new InputException(
            "has no heading with t, time, or x and y, in which to find the column '"
                + wanted.get()
                + "'");
      }
      return unnamed(width, clock, arePoints, 1);
    }
    int time = find(heading, TIME);
    int x = find(heading, X);
    int y = find(heading, Y);
    List<Integer> keys = time >= 0 ? List.of(time) : y >= 0 ? List.of(x, y) : List.of(x);
    List<String> names = heading;
    List<Integer> others =
        IntStream.range(0, Math.min(width, names.size()))
            .filter(
                k ->
                    !keys.contains(k)
                        && k != x
                        && k != y
                        && !names.get(k).isEmpty()
                        && !(time >= 0 && k == time + 1 && table.hasClockAfter(time)))
            .boxed()
            .toList();
    return new Columns(
        keys,
        value(table, names, others, wanted),
        time >= 0,
        time >= 0 ? unit(names.get(time)) : 1);
  }

  static boolean isHeading(List<String> row) {
    return row.size() > 1 && find(row, TIME + "|" + X) >= 0;
  }

  private static Columns unnamed(int width, int clock, boolean arePoints, double unit) {
    if (width == 2 + clock && !arePoints) {
      return new Columns(List.of(0), 1 + clock, true, unit);
    }
    if (width == 3 && arePoints) {
      return new Columns(List.of(0, 1), 2, false, 1);
    }
    throw new InputException(
        "has " + width + " columns, but no heading that names t or time, or x and y");
  }

  private static int value(
      TextTable table, List<String> names, List<Integer> others, Optional<String> wanted) {
    if (wanted.isPresent()) {
      String name = wanted.get().strip();
      return Stream.<Predicate<String>>of(
              name::equals, name::equalsIgnoreCase, own -> plain(own).equalsIgnoreCase(name))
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

  private static int find(List<String> heading, String names) {
    return IntStream.range(0, heading.size())
        .filter(k -> plain(heading.get(k)).matches(names))
        .findFirst()
        .orElse(-1);
  }

  /** A name without its unit. */
  private static String plain(String name) {
    Matcher parts = UNIT.matcher(name.toLowerCase(Locale.ROOT));
    return parts.matches()
        ? Objects.requireNonNullElse(parts.group(1), parts.group(3))
        : name.toLowerCase(Locale.ROOT);
  }

  /** What is no unit of time, such as a zone's name, changes nothing. */
  private static double unit(String name) {
    Matcher parts = UNIT.matcher(name.toLowerCase(Locale.ROOT));
    return parts.matches()
        ? TimeUnits.seconds(Objects.requireNonNullElse(parts.group(2), parts.group(4))).orElse(1.0)
        : 1;
  }
}
