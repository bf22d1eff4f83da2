package org.bernfem.weak.internal.cg;

import java.util.List;
import java.util.stream.IntStream;

/** Moves some of the components at each node between vectors. */
final class Components {
  private Components() {}

  /** The components from {@code start} up to, but without, {@code end}. */
  static List<Integer> range(int start, int end) {
    return IntStream.range(start, end).boxed().toList();
  }

  /** A new vector of the chosen components. */
  static double[] taken(double[] vector, int width, List<Integer> chosen) {
    int count = chosen.size();
    double[] part = new double[vector.length / width * count];
    for (int k = 0; k < count; k++) {
      int component = chosen.get(k);
      for (int node = 0; node < vector.length / width; node++) {
        part[node * count + k] = vector[node * width + component];
      }
    }
    return part;
  }

  /** The reverse of {@link #taken}. */
  static void put(double[] part, List<Integer> chosen, double[] vector, int width) {
    int count = chosen.size();
    for (int k = 0; k < count; k++) {
      int component = chosen.get(k);
      for (int node = 0; node < vector.length / width; node++) {
        vector[node * width + component] = part[node * count + k];
      }
    }
  }
}
