package org.bernfem.data.internal.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.data.Dates;
import org.bernfem.data.internal.grid.TimeUnits;
import org.bernfem.data.internal.grid.ZonedDates;

/** What the name of a column can say that it holds. */
enum Label {
  TIME(
      "(?:(?:elapsed|simulation|sim|model|run|local)[ _]?)?(?:t|time|date|date[ _/-]?time|timestamp|elapsed)"
          + "(?:[ _/,]+(?:in|elapsed|since[ _][^(\\[]+|(?:utc|gmt)[\\d:+−-]*|"
          + TimeUnits.NAMES
          + "))*"),

  /** Such as time_gauge. It counts only where no column is plainly the time. */
  KIND_OF_TIME("(?:t|time)[ _/]+(?!zone)\\w+"),
  X("(?:point_)?(?:x|lon|long|longitude|easting)" + Label.LENGTH),
  Y("(?:point_)?(?:y|lat|latitude|northing)" + Label.LENGTH),
  CHAINAGE("chainage" + Label.LENGTH),

  /** These and the next may also name values, so they count only where nothing else is a key. */
  DISTANCE("dist(?:ance)?(?:[ _/][^(\\[]+)?"),
  STATION("station(?:ing)?" + Label.LENGTH),

  /** A unit of time in place of a name, or behind one in any language. */
  DURATION(
      "(?:second|minute|hour|hr|day|week)s?(?:[ _]since[ _].+)?|.*[(\\[](?:"
          + TimeUnits.NAMES
          + ")[)\\]]"),

  /** No name, but what a row below the heading may hold. */
  UNIT("[(\\[]?(?:-*|[kcm]?m|ft|" + TimeUnits.NAMES + ")[)\\]]?");

  private static final String LENGTH =
      "(?:[ _/]+(?:in|[kcm]?m|met(?:er|re)s?|ft|feet|deg|degrees?|dd|utm|wgs84|coord(?:inate)?))*";

  private static final Pattern BRACKET = Pattern.compile("\\s*[(\\[].*");
  private static final Pattern SINCE = Pattern.compile("(?i)since[ _]+([^)\\]]*)");
  private static final Splitter WORDS =
      Splitter.on(CharMatcher.anyOf(" _/,()[]")).omitEmptyStrings();

  private final Pattern pattern;

  Label(String names) {
    pattern = Pattern.compile("(?:" + names + ")(?:\\s*[(\\[].*)?");
  }

  boolean fits(String name) {
    return pattern.matcher(name.toLowerCase(Locale.ROOT)).matches();
  }

  /** The first column with this label, or -1. */
  int in(List<String> names) {
    return IntStream.range(0, names.size()).filter(k -> fits(names.get(k))).findFirst().orElse(-1);
  }

  static String withoutUnit(String name) {
    return BRACKET.matcher(name).replaceFirst("").replaceFirst("(?i)" + LENGTH + "$", "");
  }

  static boolean hasTimeUnit(String heading) {
    return WORDS.splitToStream(heading).anyMatch(word -> TimeUnits.secondsOf(word).isPresent());
  }

  /** By the first word in the heading of a time that is a unit. Without one, they are seconds. */
  static TimeUnits timeUnits(String heading, Optional<Dates.Order> order) {
    List<String> words = WORDS.splitToList(heading);
    Optional<Double> seconds =
        words.stream().flatMap(word -> TimeUnits.secondsOf(word).stream()).findFirst();
    if (seconds.isEmpty()
        && words.stream().anyMatch(word -> word.matches("(?i)(month|year|yr)s?"))) {
      throw new InputException(
          "the unit in '%s' has no fixed length; give the time in days, or without a unit"
              .formatted(heading));
    }
    Matcher since = SINCE.matcher(heading);
    Optional<Instant> origin =
        since.find() && ZonedDates.isDate(since.group(1).strip())
            ? Optional.of(ZonedDates.parse(since.group(1).strip(), order, ZoneOffset.UTC))
            : Optional.empty();
    return new TimeUnits(seconds.orElse(1.0), origin);
  }
}
