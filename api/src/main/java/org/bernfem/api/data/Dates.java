package org.bernfem.api.data;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bernfem.api.InputException;
import org.bernfem.api.Unpromised;
import org.jspecify.annotations.Nullable;

/** Reads dates as people write them. Those without a zone are in UTC. */
@Unpromised
public final class Dates {
  private static final String CLOCK =
      "(?:[T ]+(\\d{1,2})(?::(\\d{1,2})(?::(\\d{1,2}(?:[.,]\\d+)?))?)? ?([AP]M)?)? ?(?:Z|UTC|GMT)?((?:[+-]\\d{2}|(?<=UTC|GMT)[+-]\\d)(?::?\\d{2})?)?";
  private static final Pattern NUMERIC =
      Pattern.compile(
          "(\\d{1,4})([-/.]| (?=[a-z]))(\\d{1,2}|[a-z]{3})[a-z]*\\2(\\d{1,4})" + CLOCK,
          Pattern.CASE_INSENSITIVE);
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  /** Which comes first where the year comes last. */
  @Unpromised
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST
  }

  private Dates() {}

  public static boolean isDate(String text) {
    return NUMERIC.matcher(text).matches();
  }

  /**
   * The order that a date shows by itself: by its dots, a month's name or a day above 12. A leading
   * year needs none.
   */
  public static Optional<Order> orderOf(String text) {
    Matcher parts = NUMERIC.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    if (parts.group(1).length() == 4
        || parts.group(2).equals(".")
        || parts.group(3).length() == 3
        || Integer.parseInt(parts.group(1)) > 12) {
      return Optional.of(Order.DAY_FIRST);
    }
    return Integer.parseInt(parts.group(3)) > 12
        ? Optional.of(Order.MONTH_FIRST)
        : Optional.empty();
  }

  /** A text that is no date, or is ambiguous without an order, is an {@code InputException}. */
  public static Instant parse(String text, Optional<Order> order) {
    Matcher parts = NUMERIC.matcher(text);
    if (!parts.matches() || (parts.group(1).length() < 4 && parts.group(4).length() < 4)) {
      throw new InputException(
          "'" + text + "' is no date such as 2024-03-31 18:30, with a year of four digits");
    }
    Order known =
        order
            .or(() -> orderOf(text))
            .orElseThrow(
                () ->
                    new InputException(
                        "in '"
                            + text
                            + "' the day or the month may come first; set dates = \"day-first\" or \"month-first\", or write the year first"));
    int first = Integer.parseInt(parts.group(1));
    int middle =
        parts.group(3).length() == 3
            ? MONTHS.indexOf(parts.group(3).toLowerCase(Locale.ROOT)) + 1
            : Integer.parseInt(parts.group(3));
    int last = Integer.parseInt(parts.group(4));
    try {
      LocalDate day =
          parts.group(1).length() == 4
              ? LocalDate.of(first, middle, last)
              : known == Order.DAY_FIRST
                  ? LocalDate.of(last, middle, first)
                  : LocalDate.of(last, first, middle);
      double hour = number(parts.group(5));
      if (hour > 24 || number(parts.group(6)) >= 60 || number(parts.group(7)) > 60) {
        throw new InputException("'" + text + "' has no time of day");
      }
      hour =
          parts.group(8) == null
              ? hour
              : hour % 12 + (parts.group(8).equalsIgnoreCase("PM") ? 12 : 0);
      double seconds = 3600 * hour + 60 * number(parts.group(6)) + number(parts.group(7));
      return day.atStartOfDay()
          .toInstant(offset(parts.group(9)))
          .plusNanos(Math.round(seconds * 1e9));
    } catch (DateTimeException invalid) {
      throw new InputException("'" + text + "' is no date: " + invalid.getMessage(), invalid);
    }
  }

  /** The hours may have one digit, as in UTC+1. */
  private static ZoneOffset offset(@Nullable String text) {
    return text == null
        ? ZoneOffset.UTC
        : ZoneOffset.of(text.replaceFirst("(?<=[+-])(?=\\d(:?\\d\\d)?$)", "0"));
  }

  private static double number(@Nullable String digits) {
    return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
  }
}
