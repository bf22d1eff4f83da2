package org.bernfem.toolkit.internal.graph;

import java.util.stream.IntStream;

/** Sets of numbers that can be joined. */
public final class DisjointSets {
  private final int[] parents;

  /** Starts with each number below the size in a set of its own. */
  public DisjointSets(int size) {
    parents = IntStream.range(0, size).toArray();
  }

  /** The least number in a member's set. */
  public int representative(int member) {
    int current = member;
    while (parents[current] != current) {
      parents[current] = parents[parents[current]];
      current = parents[current];
    }
    return current;
  }

  public void join(int first, int second) {
    int one = representative(first);
    int other = representative(second);
    parents[Math.max(one, other)] = Math.min(one, other);
  }
}
