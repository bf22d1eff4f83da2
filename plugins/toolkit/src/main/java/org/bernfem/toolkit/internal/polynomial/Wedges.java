package org.bernfem.toolkit.internal.polynomial;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Wedge products, named by the ascending numbers of their factors. */
public final class Wedges {
  private Wedges() {}

  /** All with some factors from a count, in lexicographic order. */
  public static List<List<Integer>> of(int factors, int count) {
    if (factors == 0) {
      return List.of(List.of());
    }
    List<List<Integer>> wedges = new ArrayList<>();
    for (List<Integer> head : of(factors - 1, count)) {
      for (int last = head.isEmpty() ? 0 : head.get(factors - 2) + 1; last < count; last++) {
        wedges.add(Stream.concat(head.stream(), Stream.of(last)).toList());
      }
    }
    return wedges;
  }

  /** The sign that sorting the factors brings; zero if one is repeated. */
  public static int sign(List<Integer> factors) {
    int sign = 1;
    for (int later = 0; later < factors.size(); later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        sign *= Integer.compare(factors.get(later), factors.get(earlier));
      }
    }
    return sign;
  }

  /** The component of the product of some rows of a matrix, along the wedge of some axes. */
  public static double component(double[][] matrix, List<Integer> rows, List<Integer> axes) {
    double sum = rows.isEmpty() ? 1 : 0;
    for (int k = 0; k < axes.size(); k++) {
      List<Integer> others = new ArrayList<>(axes);
      double entry = matrix[rows.get(0)][others.remove(k)];
      sum +=
          (k % 2 == 0 ? entry : -entry) * component(matrix, rows.subList(1, rows.size()), others);
    }
    return sum;
  }
}
