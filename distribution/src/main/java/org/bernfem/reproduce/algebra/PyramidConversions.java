package org.bernfem.reproduce.algebra;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.bernstein.TensorToTriangle;
import org.bernfem.toolkit.internal.geometry.SplitPyramid;

/** The small matrices and the map that Ainsworth, Davydov and Schumaker print. */
final class PyramidConversions {
  private PyramidConversions() {}

  /**
   * Entries such as {@code raising_110_100} and {@code tensor_110_01}, and a point's {@code
   * weight_1} to {@code weight_3}.
   */
  static Map<String, Double> measure(Trial unused) {
    Map<String, Double> entries = new HashMap<>();
    SimplexBasis linear = new SimplexBasis(2, 1);
    int[][] rows = linear.withDegree(2).indices();
    SparseMatrix tensor = TensorToTriangle.conversion(1, 1);
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < linear.size(); column++) {
        entries.put(
            "raising_" + digits(rows[row]) + "_" + digits(linear.indices()[column]),
            linear.elevation().get(row, column));
      }
      // The paper lists the square's corner last, after the ends of its x and y axes.
      String name = digits(new int[] {rows[row][1], rows[row][2], rows[row][0]});
      for (int column = 0; column < tensor.columnCount(); column++) {
        entries.put(
            "tensor_" + name + "_" + digits(new int[] {column % 2, column / 2}),
            tensor.get(row, column));
      }
    }
    SplitPyramid pyramid =
        new SplitPyramid(
            new double[][] {{0, 0, 0}, {1, 0, 0.1}, {0, 1, -0.1}, {1.3, 1.2, 0.2}, {0.4, 0.5, 1}});
    double[] point = pyramid.locate(new double[] {0.378, 0.512, 0.402}).orElseThrow();
    entries.put("weight_1", point[0]);
    entries.put("weight_2", point[1]);
    entries.put("weight_3", 1 - point[0] - point[1] - point[2]);
    return entries;
  }

  static String digits(int[] index) {
    return Arrays.stream(index).mapToObj(Integer::toString).collect(Collectors.joining());
  }
}
