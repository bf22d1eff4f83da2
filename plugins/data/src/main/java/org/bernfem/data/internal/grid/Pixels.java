package org.bernfem.data.internal.grid;

import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.data.Extent;

/**
 * The centres of a raster's pixels along one axis, in the file's order, which may ascend or
 * descend.
 */
public record Pixels(int count, IntToDoubleFunction centre) {
  /** A header that claims more is damaged. */
  private static final long MOST = 50_000_000;

  public static Pixels evenly(double count, double firstCentre, double step) {
    if (!(count >= 1
        && count <= MOST
        && count == Math.rint(count)
        && Double.isFinite(firstCentre + step * count)
        && step != 0)) {
      throw new InputException(
          "the header claims %s pixels of the size %s along an axis, which no raster has"
              .formatted(DataFiles.number(count), DataFiles.number(step)));
    }
    return new Pixels((int) count, k -> firstCentre + k * step);
  }

  public static Pixels listed(String name, double[] centres) {
    double sign = centres.length > 1 ? Math.signum(centres[1] - centres[0]) : 0;
    if (centres.length < 2
        || !IntStream.range(1, centres.length)
            .allMatch(k -> sign * (centres[k] - centres[k - 1]) > 0)) {
      throw new InputException(
          "the coordinate '"
              + name
              + "' must have two values or more, which all ascend or all descend");
    }
    return new Pixels(centres.length, k -> centres[k]);
  }

  double at(int pixel) {
    return centre.applyAsDouble(pixel);
  }

  /** The pixels reach half their size beyond the outer centres. */
  Extent.Span span() {
    double first = at(0) - (at(1) - at(0)) / 2;
    double last = at(count - 1) + (at(count - 1) - at(count - 2)) / 2;
    return new Extent.Span(Math.min(first, last), Math.max(first, last));
  }

  /** As longitudes, the number that go once around the globe, if they do. One more may repeat. */
  OptionalInt period() {
    double step = Math.abs(at(count - 1) - at(0)) / (count - 1);
    return IntStream.of(count, count - 1)
        .filter(own -> own > 1 && Math.abs(own * step - 360) < 0.1 * step)
        .findFirst();
  }

  /** Twice around the globe, so that a mesh across the raster's edge lies within them. */
  Pixels twice(int period) {
    double turn = Math.copySign(360, at(1) - at(0));
    return new Pixels(2 * period, k -> k < period ? at(k) : at(k - period) + turn);
  }

  /** The last pixel whose centre comes before a coordinate, or the first. */
  int before(double coordinate) {
    int low = 0;
    for (int high = count; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if ((at(middle) <= coordinate) == (at(1) > at(0))) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
