package org.bernfem.core.internal.mesh.partition;

import java.util.Set;

/**
 * Which boxes of a lattice a rank needs besides its own.
 *
 * @param layers how many layers round its own
 * @param wrappedAxes those along which the layers go on at the other end
 * @param shell how many layers under each side of the whole lattice
 */
public record Reach(int layers, Set<Integer> wrappedAxes, int shell) {
  /** Whether a block has a box in the layers round another. */
  boolean isNear(Block block, Block own, int[] counts) {
    for (int axis = 0; axis < counts.length; axis++) {
      long from = (long) own.lower()[axis] - layers;
      long to = (long) own.upper()[axis] + layers;
      int lower = block.lower()[axis];
      int upper = block.upper()[axis];
      boolean near = lower < to && from < upper;
      if (!near && wrappedAxes.contains(axis)) {
        // A box at one end always brings its opposite, so that the two sides can be joined.
        boolean pastLowEnd = from <= 0 && counts[axis] + Math.min(from, -1) < upper;
        boolean pastHighEnd = to >= counts[axis] && lower < Math.max(to - counts[axis], 1);
        near = pastLowEnd || pastHighEnd;
      }
      if (!near) {
        return false;
      }
    }
    return true;
  }

  /** Whether a block has a box in the shell. */
  boolean isInShell(Block block, int[] counts) {
    for (int axis = 0; axis < counts.length; axis++) {
      if (block.lower()[axis] < shell || block.upper()[axis] > counts[axis] - shell) {
        return true;
      }
    }
    return false;
  }
}
