package org.bernfem.elements.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.bernstein.TensorToTriangle;
import org.bernfem.toolkit.internal.geometry.SplitPyramid;

/**
 * The functions of a split pyramid, as Bernstein coefficients of degree 2p on its two halves
 * (Ainsworth, Davydov and Schumaker, "Bernstein-Bézier finite elements on
 * tetrahedral-hexahedral-pyramidal partitions", sections 4 and 7).
 *
 * <p>The plane x + y + z = 1 cuts the pyramid. The near half is the unit tetrahedron, and the far
 * half its image under {@link SplitPyramid#mirror}. The coefficients on the base come from a
 * function of Q_p and those on the triangles from one of P_p; all others are free, and shared on
 * the cut. Nodes are named by their integer coordinates on the lattice of spacing 1 / 2p.
 */
final class PyramidSpace {
  private final int degree;
  private final SimplexBasis half;
  private final Map<List<Integer>, Integer> numbers = new LinkedHashMap<>();
  private final SparseMatrix baseConversion;
  private final SparseMatrix embedding;

  PyramidSpace(int degree) {
    this.degree = degree;
    half = new SimplexBasis(3, 2 * degree);
    baseConversion = TensorToTriangle.conversion(degree, degree);
    double[][] raising = new SimplexBasis(2, degree).elevationTo(2 * degree).dense();
    int[][] indices = half.indices();
    List<Map<Integer, Double>> rows = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      for (int[] index : indices) {
        Map<Integer, Double> row = new HashMap<>();
        boolean isFar = side == 1;
        constraint(index, raising).forEach((node, weight) -> row.put(number(node, isFar), weight));
        rows.add(row);
      }
    }
    SparseMatrix.Builder builder = SparseMatrix.builder(rows.size(), numbers.size());
    for (int row = 0; row < rows.size(); row++) {
      for (Map.Entry<Integer, Double> entry : rows.get(row).entrySet()) {
        builder.add(row, entry.getKey(), entry.getValue());
      }
    }
    embedding = builder.build();
  }

  /** The reference derivatives on the far half, from those by the mirrored coordinates. */
  static double[][] mirrorDerivative() {
    return new double[][] {{0, -1, 0}, {-1, 0, 0}, {-1, -1, 1}};
  }

  /**
   * From the pyramid's coefficients to those of the near half, followed by those of the far one.
   */
  SparseMatrix embedding() {
    return embedding;
  }

  double[][] nodes() {
    ToDoubleFunction<Integer> coordinate = k -> degree == 0 ? 1.0 / 3 : k / (2.0 * degree);
    return numbers.keySet().stream()
        .map(node -> node.stream().mapToDouble(coordinate).toArray())
        .toArray(double[][]::new);
  }

  private int number(List<Integer> node, boolean isFar) {
    int remaining = 2 * degree - node.get(2);
    List<Integer> key =
        isFar ? List.of(remaining - node.get(1), remaining - node.get(0), node.get(2)) : node;
    return numbers.computeIfAbsent(key, absent -> numbers.size());
  }

  /** One coefficient of the near half, as a convex combination of nodes. */
  private Map<List<Integer>, Double> constraint(int[] index, double[][] raising) {
    if (index[3] == 0) {
      return fromBase(index[1], index[2]);
    }
    if (index[1] > 0 && index[2] > 0) {
      return Map.of(List.of(index[1], index[2], index[3]), 1.0);
    }
    boolean alongX = index[2] == 0;
    int[] onFace = {index[0], index[1] + index[2], index[3]};
    double[] weights = raising[new SimplexBasis(2, 2 * degree).number(onFace)];
    int[][] sources = new SimplexBasis(2, degree).indices();
    Map<List<Integer>, Double> combination = new LinkedHashMap<>();
    for (int k = 0; k < sources.length; k++) {
      int across = 2 * sources[k][1];
      combination.put(
          List.of(alongX ? across : 0, alongX ? 0 : across, 2 * sources[k][2]), weights[k]);
    }
    return combination;
  }

  private Map<List<Integer>, Double> fromBase(int a, int b) {
    int row = new SimplexBasis(2, 2 * degree).number(new int[] {2 * degree - a - b, a, b});
    Map<List<Integer>, Double> combination = new LinkedHashMap<>();
    for (int k = 0; k < baseConversion.columnCount(); k++) {
      combination.put(
          List.of(2 * (k % (degree + 1)), 2 * (k / (degree + 1)), 0), baseConversion.get(row, k));
    }
    return combination;
  }
}
