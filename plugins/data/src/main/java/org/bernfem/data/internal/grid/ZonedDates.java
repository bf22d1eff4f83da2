package org.bernfem.data.internal.grid;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bernfem.api.InputException;
import org.bernfem.api.data.Dates;

/** Dates whose zone is written as in data files: UTC+1, -6:00 or CET, behind them or above them. */
public final class ZonedDates {
  /** The hours by which each is ahead of UTC. */
  private static final Map<String, Integer> NAMED =
      Map.ofEntries(
          Map.entry("CET", 1),
          Map.entry("MEZ", 1),
          Map.entry("CEST", 2),
          Map.entry("MESZ", 2),
          Map.entry("EDT", -4),
          Map.entry("EST", -5),
          Map.entry("CDT", -5),
          Map.entry("CST", -6),
          Map.entry("MDT", -6),
          Map.entry("MST", -7),
          Map.entry("PDT", -7),
          Map.entry("PST", -8));

  private static final String OFFSET = "([+−-]) ?(\\d{1,2})(?::?(\\d{2}))?";
  private static final String UTC = "(?i:UTC?|GMT|Z)";

  /** What is a zone, or looks like one. */
  private static final String ZONE =
      "%s(?: ?[+−-] ?\\d[\\d:.,]*)?|[+−-]\\d[\\d:]*|[A-Z]{2,3}T|MES?Z".formatted(UTC);

  private static final Pattern KNOWN = Pattern.compile("(?=.)" + UTC + "? ?(?:" + OFFSET + ")?");
  private static final Pattern BEHIND = Pattern.compile("(.+?\\d(?i: ?[AP]M)?) *(" + ZONE + ")");
  private static final Pattern IN_HEADING =
      Pattern.compile("(?<![A-Za-z\\d])(?:" + ZONE + "|(?i:local))(?![A-Za-z\\d])");

  private ZonedDates() {}

  public static boolean isDate(String text) {
    return Dates.isDate(text) || zoned(text).isPresent();
  }

  public static Optional<Dates.Order> orderOf(String text) {
    return Dates.orderOf(zoned(text).map(parts -> parts.group(1)).orElse(text));
  }

  /** Takes the zone of a date that has none of its own. */
  public static Instant parse(String text, Optional<Dates.Order> order, ZoneOffset otherwise) {
    Optional<Matcher> parts = zoned(text);
    return Dates.parse(parts.map(own -> own.group(1)).orElse(text), order)
        .minusSeconds(parts.map(own -> zone(own.group(2))).orElse(otherwise).getTotalSeconds());
  }

  private static Optional<Matcher> zoned(String text) {
    Matcher parts = BEHIND.matcher(text);
    return parts.matches() && Dates.isDate(parts.group(1)) ? Optional.of(parts) : Optional.empty();
  }

  /** Whether a text is a zone with a known offset. */
  public static boolean isZone(String text) {
    return NAMED.containsKey(text) || KNOWN.matcher(text).matches();
  }

  /** The zone that a heading names. One whose offset is unknown is refused. */
  public static Optional<ZoneOffset> zoneIn(String heading) {
    return IN_HEADING
        .matcher(heading)
        .results()
        .map(MatchResult::group)
        // "Local time (UTC+1)" is clear.
        .min(Comparator.comparing(own -> !isZone(own)))
        .map(ZonedDates::zone);
  }

  private static ZoneOffset zone(String text) {
    Integer hours = NAMED.get(text);
    if (hours != null) {
      return ZoneOffset.ofHours(hours);
    }
    Matcher parts = KNOWN.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          "the time zone '" + text + "' has no known offset; write it as in UTC+1 or UTC-03:30");
    }
    if (parts.group(1) == null) {
      return ZoneOffset.UTC;
    }
    int sign = parts.group(1).equals("+") ? 1 : -1;
    try {
      return ZoneOffset.ofHoursMinutes(
          sign * Integer.parseInt(parts.group(2)),
          sign * Integer.parseInt(Objects.requireNonNullElse(parts.group(3), "0")));
    } catch (DateTimeException invalid) {
      throw new InputException("'" + text + "' is no time zone", invalid);
    }
  }
}
