package org.bernfem.core.internal.mesh.adaptive;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import org.bernfem.core.internal.mesh.geometry.Vectors;

/** For each vertex of a face its position in another list of them, in two bits each. */
final class Matching {
  private Matching() {}

  static int of(int vertices, IntUnaryOperator position) {
    int packed = 0;
    for (int k = 0; k < vertices; k++) {
      packed |= position.applyAsInt(k) << (2 * k);
    }
    return packed;
  }

  /** Where some points stand among others, unless one is missing. */
  static OptionalInt between(List<double[]> points, List<double[]> others) {
    int[] positions =
        points.stream()
            .mapToInt(
                point -> Iterables.indexOf(others, other -> Vectors.distance(point, other) == 0))
            .toArray();
    return points.size() == others.size() && Ints.min(positions) >= 0
        ? OptionalInt.of(of(positions.length, k -> positions[k]))
        : OptionalInt.empty();
  }

  static int position(int matching, int vertex) {
    return (matching >> (2 * vertex)) & 3;
  }

  static int chain(int vertices, int first, int second) {
    int packed = 0;
    for (int k = 0; k < vertices; k++) {
      packed |= position(second, position(first, k)) << (2 * k);
    }
    return packed;
  }

  static int inverse(int vertices, int matching) {
    int packed = 0;
    for (int k = 0; k < vertices; k++) {
      packed |= k << (2 * position(matching, k));
    }
    return packed;
  }
}
