package org.bernfem.core.internal.mesh.refinement;

import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Numbers unordered pairs of nodes by their nodes, so that two pairs are in the same order on every
 * rank that has both.
 */
final class Midpoints {
  private final long[] keys;

  /** Takes the {@link #key} of each pair, any number of times. */
  Midpoints(LongStream pairs) {
    long[] all = pairs.toArray();
    Arrays.sort(all);
    int distinct = 0;
    for (long key : all) {
      if (distinct == 0 || key != all[distinct - 1]) {
        all[distinct++] = key;
      }
    }
    keys = Arrays.copyOf(all, distinct);
  }

  static long key(int first, int second) {
    return ((long) Math.min(first, second) << Integer.SIZE) | Math.max(first, second);
  }

  int count() {
    return keys.length;
  }

  int number(long key) {
    return Arrays.binarySearch(keys, key);
  }
}
