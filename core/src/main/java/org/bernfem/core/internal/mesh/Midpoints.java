package org.bernfem.core.internal.mesh;

/** Numbers unordered pairs of nodes as they are first seen, in a hash table of primitives. */
final class Midpoints {
  private long[] keys = new long[1024];
  private int[] numbers = new int[keys.length];
  private int count;

  int count() {
    return count;
  }

  /** The number of a pair of different nodes. A new pair gets the {@link #count} so far. */
  int number(int first, int second) {
    long key = ((long) Math.min(first, second) << Integer.SIZE) | Math.max(first, second);
    if (2 * count > keys.length) {
      grow();
    }
    int slot = slot(key);
    if (keys[slot] == 0) {
      keys[slot] = key;
      numbers[slot] = count++;
    }
    return numbers[slot];
  }

  private int slot(long key) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(keys.length - 1L));
    while (keys[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldNumbers = numbers;
    keys = new long[2 * oldKeys.length];
    numbers = new int[keys.length];
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldKeys[old] != 0) {
        int slot = slot(oldKeys[old]);
        keys[slot] = oldKeys[old];
        numbers[slot] = oldNumbers[old];
      }
    }
  }
}
