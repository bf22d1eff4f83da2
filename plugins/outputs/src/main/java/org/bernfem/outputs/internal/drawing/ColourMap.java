package org.bernfem.outputs.internal.drawing;

import java.util.stream.IntStream;

/** The perceptually uniform map viridis of van der Walt and Smith, through ten of its colours. */
public final class ColourMap {
  private static final int[] STOPS = {
    0x440154, 0x482878, 0x3E4A89, 0x31688E, 0x26828E, 0x1F9E89, 0x35B779, 0x6DCD59, 0xB4DE2C,
    0xFDE725
  };

  private static final int LEVELS = 512;
  private static final int[] TABLE =
      IntStream.rangeClosed(0, LEVELS).map(level -> mixed((double) level / LEVELS)).toArray();

  private ColourMap() {}

  /** The colour as RGB bits, for a fraction from 0 to 1. */
  public static int at(double fraction) {
    return TABLE[Math.max(0, Math.min(LEVELS, (int) (fraction * LEVELS + 0.5)))];
  }

  private static int mixed(double fraction) {
    double position = fraction * (STOPS.length - 1);
    int stop = Math.min(STOPS.length - 2, (int) position);
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (STOPS[stop] >> shift) & 0xFF;
      int to = (STOPS[stop + 1] >> shift) & 0xFF;
      colour |= (int) Math.round(from + (position - stop) * (to - from)) << shift;
    }
    return colour;
  }
}
