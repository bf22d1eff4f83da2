package org.bernfem.data.internal.grid;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The units in which files give times. */
public final class TimeUnits {
  private static final Map<String, Double> SECONDS =
      Map.of(
          "|s|secs?|seconds?",
          1.0,
          "ms|milliseconds?",
          1e-3,
          "mins?|minutes?",
          60.0,
          "h|hrs?|hours?",
          3600.0,
          "d|days?",
          86400.0);

  private TimeUnits() {}

  /** The length of a unit, which is 1 for none. */
  public static Optional<Double> seconds(String unit) {
    return SECONDS.entrySet().stream()
        .filter(own -> unit.toLowerCase(Locale.ROOT).matches(own.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
