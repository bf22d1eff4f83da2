package org.bernfem.toolkit.internal.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The exponents of barycentric monomials: an entry for each vertex, the origin first. */
public final class MultiIndices {
  private MultiIndices() {}

  /** All of one degree, with the last entry slowest. */
  public static int[][] of(int dimension, int degree) {
    if (dimension == 0) {
      return new int[][] {{degree}};
    }
    List<int[]> indices = new ArrayList<>();
    for (int last = 0; last <= degree; last++) {
      for (int[] head : of(dimension - 1, degree - last)) {
        int[] index = Arrays.copyOf(head, dimension + 1);
        index[dimension] = last;
        indices.add(index);
      }
    }
    return indices.toArray(int[][]::new);
  }

  /** All of one degree, in ascending lexicographic order. */
  public static List<int[]> lexicographic(int dimension, int degree) {
    return Stream.of(of(dimension, degree)).sorted(Arrays::compare).toList();
  }

  /** A copy with one entry raised by one. */
  public static int[] raised(int[] index, int vertex) {
    int[] raised = index.clone();
    raised[vertex]++;
    return raised;
  }

  public static int[] sum(int[] first, int[] second) {
    int[] sum = new int[first.length];
    Arrays.setAll(sum, vertex -> first[vertex] + second[vertex]);
    return sum;
  }

  /**
   * The factor by which the product of two Bernstein polynomials is the one of their summed
   * indices.
   */
  public static double productFactor(int[] first, int[] second) {
    double factor = 1;
    int firstDegree = 0;
    int secondDegree = 0;
    for (int vertex = 0; vertex < first.length; vertex++) {
      factor *= Binomials.of(first[vertex] + second[vertex], first[vertex]);
      firstDegree += first[vertex];
      secondDegree += second[vertex];
    }
    return factor / Binomials.of(firstDegree + secondDegree, firstDegree);
  }
}
