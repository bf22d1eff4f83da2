package org.bernfem.outputs.internal.drawing;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bernfem.api.parallel.Ranks;

/** The interval that holds the finite numbers given to it so far. */
public final class Range {
  /** Differences below this share of the magnitude are taken for round-off. */
  private static final double RESOLUTION = 1e-11;

  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;

  public static Range of(double... values) {
    Range range = new Range();
    for (double value : values) {
      range.include(value);
    }
    return range;
  }

  public static List<Range> empty(int count) {
    return Stream.generate(Range::new).limit(count).toList();
  }

  /** Widens each range to hold those of all ranks. */
  public static void unite(List<Range> ranges, Ranks ranks) {
    double[] ends =
        ranges.stream().flatMapToDouble(range -> DoubleStream.of(-range.low, range.high)).toArray();
    ranks.max(ends);
    for (int k = 0; k < ranges.size(); k++) {
      ranges.get(k).low = -ends[2 * k];
      ranges.get(k).high = ends[2 * k + 1];
    }
  }

  public void include(double value) {
    if (!(value > low && value < high) && Double.isFinite(value)) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }

  public boolean isEmpty() {
    return low > high;
  }

  public double low() {
    return low;
  }

  public double high() {
    return high;
  }

  public double length() {
    return high - low;
  }

  /** The value a fraction of the way from low to high. */
  public double at(double fraction) {
    return low * (1 - fraction) + high * fraction;
  }

  /** The inverse of {@link #at}. Halving keeps the differences finite. */
  public double fraction(double value) {
    return (value / 2 - low / 2) / (high / 2 - low / 2);
  }

  /** This range with a share of its length added at each end. */
  public Range widened(double share) {
    return of(low, high, at(-share), at(1 + share));
  }

  /** This range, or one around it if it is a single value, so that it can carry a scale. */
  public Range forScale() {
    double magnitude = isEmpty() ? 0 : Math.max(-low, high);
    if (magnitude * RESOLUTION < Double.MIN_NORMAL) {
      return of(-1, 1);
    }
    return length() > RESOLUTION * magnitude
        ? this
        : of(low, low - magnitude / 10, low + magnitude / 10);
  }
}
