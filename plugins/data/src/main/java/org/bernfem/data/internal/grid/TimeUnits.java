package org.bernfem.data.internal.grid;

import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.bernfem.api.data.Extent;

/**
 * What the numbers mean in which a file gives times.
 *
 * @param seconds the length of the unit
 * @param origin the date from which they count, if the file names one
 */
public record TimeUnits(double seconds, Optional<Instant> origin) {
  private static final Map<String, Double> SECONDS =
      Map.of(
          "ns|nanosec(ond)?s?",
          1e-9,
          "[uµμ]s|microsec(ond)?s?",
          1e-6,
          "ms|msecs?|millisec(ond)?s?",
          1e-3,
          "s|secs?|seconds?",
          1.0,
          "mins?|minutes?",
          60.0,
          "h|hrs?|hours?",
          3600.0,
          "d|days?",
          86400.0,
          "weeks?",
          604800.0);

  /** Matches the name of any unit, in lower case. */
  public static final String NAMES = String.join("|", new TreeSet<>(SECONDS.keySet()));

  /** The length of a unit. */
  public static Optional<Double> secondsOf(String unit) {
    return SECONDS.entrySet().stream()
        .filter(own -> unit.toLowerCase(Locale.ROOT).matches(own.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** Times since a date count from the first of them, unless the case has a date of its own. */
  public double[] toRun(double[] numbers, Extent extent) {
    double first = origin.isPresent() ? Arrays.stream(numbers).min().orElse(0) : 0;
    double start =
        origin
            .map(own -> extent.timeOf(own.plusMillis(Math.round(1e3 * seconds * first))))
            .orElse(0.0);
    return Arrays.stream(numbers).map(own -> start + (own - first) * seconds).toArray();
  }
}
