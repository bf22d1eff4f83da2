package org.bernfem.data.internal.netcdf;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Optional;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bernfem.api.InputException;
import org.bernfem.data.internal.grid.TimeUnits;
import org.bernfem.data.internal.grid.ZonedDates;

/** The units and the calendar of a time coordinate, by section 4.4 of the CF conventions. */
final class CfTime {
  static final Pattern SINCE = Pattern.compile("(?i)(\\S+) +since +(.*)");

  /** The year comes first, and may be short, as in 1-1-1. */
  private static final Pattern DAY = Pattern.compile("(\\d{1,4})-(\\d{1,2})-(\\d{1,2})(?!\\d)(.*)");

  /** A zone east of Greenwich may lack its sign. */
  private static final Pattern UNSIGNED_ZONE = Pattern.compile("(:[\\d.]+) +(\\d[\\d:]*)$");

  private CfTime() {}

  static TimeUnits of(Variable coordinate) {
    String units = coordinate.text("units");
    String calendar = coordinate.text("calendar").toLowerCase(Locale.ROOT);
    Matcher since = SINCE.matcher(units);
    boolean hasOrigin = since.matches();
    double seconds =
        TimeUnits.secondsOf(hasOrigin ? since.group(1) : units.isEmpty() ? "s" : units)
            .orElseThrow(
                () ->
                    new InputException(
                        "the unit '%s' of the time is none from nanoseconds to weeks"
                            .formatted(units)));
    if (!calendar.matches("|standard|(proleptic_)?gregorian")) {
      throw new InputException("the calendar '" + calendar + "' is not the Gregorian one");
    }
    return new TimeUnits(
        seconds,
        hasOrigin
            ? Optional.of(origin(since.group(2), calendar.startsWith("proleptic")))
            : Optional.empty());
  }

  private static Instant origin(String text, boolean isProleptic) {
    String signed = UNSIGNED_ZONE.matcher(text.replaceAll(" +", " ")).replaceFirst("$1 +$2");
    Matcher parts = DAY.matcher(signed);
    return ZonedDates.parse(
        parts.matches() ? day(parts, isProleptic) + parts.group(4) : signed,
        Optional.empty(),
        ZoneOffset.UTC);
  }

  /** The standard calendar is the Julian one before 15 October 1582, as Java's old one is. */
  private static LocalDate day(Matcher parts, boolean isProleptic) {
    int year = Integer.parseInt(parts.group(1));
    int month = Integer.parseInt(parts.group(2));
    int day = Integer.parseInt(parts.group(3));
    try {
      if (isProleptic) {
        return LocalDate.of(year, month, day);
      }
      GregorianCalendar mixed =
          new GregorianCalendar(TimeZone.getTimeZone(ZoneOffset.UTC), Locale.ROOT);
      mixed.setLenient(false);
      mixed.clear();
      mixed.set(year, month - 1, day);
      return LocalDate.ofInstant(mixed.toInstant(), ZoneOffset.UTC);
    } catch (DateTimeException | IllegalArgumentException invalid) {
      throw new InputException(
          "the time counts from '" + parts.group() + "', which is no date of its calendar",
          invalid);
    }
  }
}
