package org.bernfem.core.internal.mesh.topology;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Finds faces or cells by the set of their vertices, with one long for each. */
public final class VertexSetIndex {
  private final IntFunction<int[]> vertices;

  /** Each item's hash and, below it, its number; ascending. */
  private final long[] keys;

  public VertexSetIndex(IntStream items, IntFunction<int[]> vertices) {
    this.vertices = vertices;
    keys = items.mapToLong(item -> hash(vertices.apply(item)) | item).toArray();
    Arrays.sort(keys);
  }

  /** Hands over every two items with the same vertices, the lower number first. */
  public void forEachPair(PairAction action) {
    for (int second = 1; second < keys.length; second++) {
      for (int first = second - 1; first >= 0 && sameHash(keys[first], keys[second]); first--) {
        if (sameSet(vertices.apply((int) keys[first]), vertices.apply((int) keys[second]))) {
          action.accept((int) keys[first], (int) keys[second]);
        }
      }
    }
  }

  /** The lowest item with these vertices. */
  OptionalInt find(int[] wanted) {
    long hash = hash(wanted);
    int found = Arrays.binarySearch(keys, hash);
    for (int k = found < 0 ? -found - 1 : found; k < keys.length && sameHash(keys[k], hash); k++) {
      if (sameSet(wanted, vertices.apply((int) keys[k]))) {
        return OptionalInt.of((int) keys[k]);
      }
    }
    return OptionalInt.empty();
  }

  private static boolean sameHash(long first, long second) {
    return (first ^ second) >>> Integer.SIZE == 0;
  }

  private static boolean sameSet(int[] first, int[] second) {
    int[] left = first.clone();
    int[] right = second.clone();
    Arrays.sort(left);
    Arrays.sort(right);
    return Arrays.equals(left, right);
  }

  /** A sum of scrambled numbers, which their order cannot change, in the upper half of a long. */
  private static long hash(int[] set) {
    long sum = 0;
    for (int vertex : set) {
      long scrambled = (vertex + 1L) * 0x9E3779B97F4A7C15L;
      sum += (scrambled ^ (scrambled >>> 29)) * 0xBF58476D1CE4E5B9L;
    }
    return sum & (-1L << Integer.SIZE);
  }

  public interface PairAction {
    void accept(int first, int second);
  }
}
