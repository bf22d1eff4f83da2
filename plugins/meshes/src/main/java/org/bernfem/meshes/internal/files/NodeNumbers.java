package org.bernfem.meshes.internal.files;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Takes a file's node numbers, which may have gaps of any size, to those of the builder. */
public final class NodeNumbers {
  public static final int ABSENT = -1;

  /** The array may be this many times longer than the count of nodes, plus a little. */
  private static final long SPARSENESS = 8;

  private static final int SHORT_ARRAY = 1 << 20;

  /** For low numbers: the builder's number plus one, or zero. */
  private int[] low = new int[0];

  private final Map<Long, Integer> others = new HashMap<>();

  /** Records a node, unless its number is taken. */
  public boolean put(long inFile, int node) {
    if (get(inFile) != ABSENT) {
      return false;
    }
    if (inFile >= low.length && inFile < Math.min(SHORT_ARRAY + SPARSENESS * node, 1 << 29)) {
      low = Arrays.copyOf(low, 2 * (int) inFile + 1);
    }
    if (inFile >= 0 && inFile < low.length) {
      low[(int) inFile] = node + 1;
    } else {
      others.put(inFile, node);
    }
    return true;
  }

  public int get(long inFile) {
    if (inFile >= 0 && inFile < low.length && low[(int) inFile] > 0) {
      return low[(int) inFile] - 1;
    }
    return others.isEmpty() ? ABSENT : others.getOrDefault(inFile, ABSENT);
  }
}
