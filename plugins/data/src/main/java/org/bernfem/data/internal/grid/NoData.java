package org.bernfem.data.internal.grid;

import com.google.common.primitives.Doubles;
import java.util.List;

/** The numbers that a file holds where it has no value. */
public final class NoData {
  public static final String RASTER_HELP =
      "Stored numbers that mark a gap, besides those that the file names.";

  /** A marker of this size is written with any number of digits, so it stands for all beyond it. */
  private static final double HUGE = 1e30;

  private static final double ROUNDED = 0.99;

  /** What loggers write, the ends of the integer types, and those of the floating ones. */
  public static final NoData USUAL =
      new NoData(
          List.of(
              -999.0,
              -9999.0,
              -99999.0,
              -999999.0,
              -32767.0,
              -32768.0,
              -2147483647.0,
              -2147483648.0,
              -HUGE,
              HUGE));

  private final double[] markers;

  public NoData(List<Double> markers) {
    this(Doubles.toArray(markers));
  }

  private NoData(double[] markers) {
    this.markers = markers;
  }

  public NoData and(double... further) {
    return new NoData(Doubles.concat(markers, further));
  }

  /** In single precision, since a marker's text may have more digits than the values. */
  public boolean marks(double value) {
    for (double marker : markers) {
      if (Math.abs(marker) >= HUGE ? value / marker > ROUNDED : (float) value == (float) marker) {
        return true;
      }
    }
    return false;
  }
}
