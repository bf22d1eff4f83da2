package org.bernfem.data.internal.grid;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.data.Extent;

/** The times of a file that a run needs: those from {@code first} to {@code last}. */
public record Times(int first, int last) {
  /**
   * A regular record has at least this many times, of which this share follow each other at one
   * interval.
   */
  private static final int FEWEST_REGULAR = 10;

  private static final double REGULAR = 0.8;

  /** A longer pause in it, in those intervals, is a gap. */
  private static final double GAP = 3.5;

  public static final String GAP_HELP =
      "The longest time between two values that is bridged. By default it is three intervals of a regular record, and any time in another.";

  /**
   * Refuses ascending times that do not cover the run, or have a gap in it.
   *
   * @param place where a time stands in the file
   */
  public static Times covering(
      double[] times, Extent.Span run, Optional<Double> longestGap, IntFunction<String> place) {
    double slack = 1e-9 * Math.max(Math.abs(run.low()), Math.abs(run.high()));
    int end = times.length - 1;
    if (times[0] > run.low() + slack) {
      throw new InputException(
          "%s: the series starts at t = %s, after the run's start at %s"
              .formatted(place.apply(0), DataFiles.number(times[0]), DataFiles.number(run.low())));
    }
    if (times[end] < run.high() - slack) {
      throw new InputException(
          "%s: the series ends at t = %s, before the run's end at %s"
              .formatted(
                  place.apply(end), DataFiles.number(times[end]), DataFiles.number(run.high())));
    }
    int first =
        (int) Math.max(0, Arrays.stream(times).filter(time -> time <= run.low()).count() - 1);
    int last = (int) Math.min(end, Arrays.stream(times).filter(time -> time < run.high()).count());
    double longest = longestGap.orElseGet(() -> GAP * regularInterval(times));
    for (int k = first; k < last; k++) {
      if (times[k + 1] - times[k] > longest) {
        throw new InputException(
            "%s: the series has a gap from t = %s to %s; fill it, or bridge it with longest_gap"
                .formatted(
                    place.apply(k + 1),
                    DataFiles.number(times[k]),
                    DataFiles.number(times[k + 1])));
      }
    }
    return new Times(first, Math.max(first, last));
  }

  private static double regularInterval(double[] times) {
    if (times.length < FEWEST_REGULAR) {
      return Double.POSITIVE_INFINITY;
    }
    double[] intervals =
        IntStream.range(1, times.length)
            .mapToDouble(k -> times[k] - times[k - 1])
            .sorted()
            .toArray();
    double median = intervals[intervals.length / 2];
    return Arrays.stream(intervals).filter(own -> Math.abs(own - median) <= 0.05 * median).count()
            >= REGULAR * intervals.length
        ? median
        : Double.POSITIVE_INFINITY;
  }

  public double[] of(double[] all) {
    return Arrays.copyOfRange(all, first, last + 1);
  }
}
