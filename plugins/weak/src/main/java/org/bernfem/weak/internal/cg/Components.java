package org.bernfem.weak.internal.cg;

import java.util.List;
import java.util.stream.IntStream;

/** Some of the {@code width} components that a vector has at each node. */
record Components(int width, List<Integer> chosen) {

  /** The components from {@code start} up to, but without, {@code end}. */
  static List<Integer> range(int start, int end) {
    return IntStream.range(start, end).boxed().toList();
  }

  /** A new vector of the chosen components. */
  double[] taken(double[] vector) {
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
  void put(double[] part, double[] vector) {
    int count = chosen.size();
    for (int k = 0; k < count; k++) {
      int component = chosen.get(k);
      for (int node = 0; node < vector.length / width; node++) {
        vector[node * width + component] = part[node * count + k];
      }
    }
  }
}
