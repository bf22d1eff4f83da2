package org.bernfem.data.internal.grid;

import org.bernfem.api.data.Extent;

/**
 * The pixels of an axis that a mesh covers, in blocks that are averaged. The outer two stay alone,
 * so the range stays whole.
 */
public record Blocks(Pixels pixels, int first, int last, int size) {
  static Blocks covering(Pixels pixels, Extent.Span span) {
    int one = pixels.before(span.low());
    int other = pixels.before(span.high());
    return new Blocks(
        pixels, Math.min(one, other), Math.min(pixels.count() - 1, Math.max(one, other) + 1), 1);
  }

  Blocks withSize(double wanted) {
    return new Blocks(pixels, first, last, (int) Math.max(1, Math.min(wanted, length())));
  }

  /** The number of its pixels. */
  public int length() {
    return last - first + 1;
  }

  public boolean holds(int pixel) {
    return pixel >= first && pixel <= last;
  }

  double spacing() {
    return pixels.span().length() / pixels.count();
  }

  int count() {
    return length() < 3 ? length() : (length() - 3) / size + 3;
  }

  /** A pixel's block, counted along the ascending coordinate. */
  int of(int pixel) {
    int block = pixel == first ? 0 : pixel == last ? count() - 1 : 1 + (pixel - first - 1) / size;
    return pixels.at(1) > pixels.at(0) ? block : count() - 1 - block;
  }

  double[] knots() {
    double[] knots = new double[count()];
    int[] members = new int[knots.length];
    for (int pixel = first; pixel <= last; pixel++) {
      int block = of(pixel);
      knots[block] += (pixels.at(pixel) - knots[block]) / ++members[block];
    }
    return knots;
  }
}
