package org.bernfem.outputs.internal.pictures;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bernfem.toolkit.internal.linear.Dense;

/** A schlieren picture darkens as exp(-k g), where g is the gradient over its greatest value. */
final class Schlieren {
  /** The contrast k that shows weak waves beside a shock. */
  private static final double CONTRAST = 15;

  private Schlieren() {}

  /** From 0 to 1 for each pixel. Differences of pixels show the jumps between cells too. */
  static double[] brightness(double[] pixels, int width) {
    double[] slopes =
        Dense.vector(
            pixels.length,
            k ->
                Math.hypot(
                    difference(pixels, k, (k + 1) % width == 0 ? k : k + 1),
                    difference(pixels, k, k + width)));
    double greatest = Math.max(Doubles.max(slopes), Double.MIN_NORMAL);
    double mean =
        IntStream.range(0, pixels.length)
            .filter(k -> Double.isFinite(pixels[k]))
            .mapToDouble(k -> slopes[k] / greatest)
            .average()
            .orElse(0);
    // A smooth field is steep nearly everywhere. It stays grey if the mean of k g is at most 1.
    double contrast = Math.min(CONTRAST, 1 / mean);
    return Arrays.stream(slopes).map(slope -> Math.exp(-contrast * slope / greatest)).toArray();
  }

  private static double difference(double[] pixels, int pixel, int next) {
    return next < pixels.length && Double.isFinite(pixels[next] - pixels[pixel])
        ? pixels[next] - pixels[pixel]
        : 0;
  }
}
