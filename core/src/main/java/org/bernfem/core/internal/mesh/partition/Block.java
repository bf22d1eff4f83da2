package org.bernfem.core.internal.mesh.partition;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.bernfem.core.internal.mesh.geometry.HilbertCurve;
import org.jspecify.annotations.Nullable;

/**
 * The boxes of a lattice that Hilbert's curve visits in one go. The curve fills a cube round the
 * lattice, and each block is what the lattice has of one part of that cube.
 *
 * @param path along each axis, a bit for each halving that led here
 * @param lower the lowest box
 * @param upper one beyond the highest box on each axis
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written.
record Block(int[] counts, int level, int[] path, int[] lower, int[] upperInCube, int[] upper) {

  static Block whole(int[] counts) {
    int[] cube = new int[counts.length];
    Arrays.fill(cube, Arrays.stream(counts).max().orElseThrow());
    return new Block(counts, 0, new int[counts.length], new int[counts.length], cube, counts);
  }

  boolean isOneBox() {
    for (int axis = 0; axis < counts.length; axis++) {
      if (upper[axis] - lower[axis] > 1) {
        return false;
      }
    }
    return true;
  }

  /** The number of the lowest box, x running fastest. */
  long number() {
    long number = 0;
    for (int axis = counts.length - 1; axis >= 0; axis--) {
      number = number * counts[axis] + lower[axis];
    }
    return number;
  }

  /** The parts that halving every axis gives, in the curve's order, without the empty ones. */
  List<Block> parts() {
    @Nullable Block[] inOrder = new Block[1 << counts.length];
    for (int corner = 0; corner < inOrder.length; corner++) {
      Block part = part(corner);
      if (!part.isEmpty()) {
        inOrder[HilbertCurve.turn(part.path, part.level)] = part;
      }
    }
    return Arrays.stream(inOrder).filter(Objects::nonNull).toList();
  }

  private Block part(int corner) {
    int[] partPath = path.clone();
    int[] from = lower.clone();
    int[] to = upperInCube.clone();
    for (int axis = 0; axis < counts.length; axis++) {
      int half = (corner >> axis) & 1;
      int middle = upperInCube[axis] - (upperInCube[axis] - lower[axis]) / 2;
      partPath[axis] = 2 * path[axis] + half;
      if (half == 0) {
        to[axis] = middle;
      } else {
        from[axis] = middle;
      }
    }
    int[] within = new int[counts.length];
    Arrays.setAll(within, axis -> Math.min(to[axis], counts[axis]));
    return new Block(counts, level + 1, partPath, from, to, within);
  }

  private boolean isEmpty() {
    for (int axis = 0; axis < counts.length; axis++) {
      if (upper[axis] <= lower[axis]) {
        return true;
      }
    }
    return false;
  }
}
