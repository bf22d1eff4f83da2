package org.bernfem.solvers.internal.schwarz;

import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.polynomial.Binomials;
import org.bernfem.toolkit.internal.polynomial.GaussJacobi;

/**
 * The edge and vertex parts of the Schwarz preconditioner, as maps on a triangle's coefficients
 * (Ainsworth, Jiang and Sánchez, sections 4.4 and 4.5). Each costs O(p²).
 */
final class EdgeSolves {
  private EdgeSolves() {}

  /** Takes a residual to ΓᵀD⁻¹Γ r on each edge, and to r + φᵀr at each vertex. */
  static LinearMap solves(Element triangle) {
    double[][] inverse = edgeInverse(triangle.degree());
    SparseMatrix.Builder matrix = SparseMatrix.builder(triangle.size(), triangle.size());
    matrix.add(0, 0, 1, vertexFunctions(triangle).transposed());
    for (int vertex : vertices(triangle)) {
      matrix.add(vertex, vertex, 1);
    }
    for (int edge = 0; edge < 3; edge++) {
      int[] functions = triangle.faceNodes(edge);
      for (int i = 1; i < triangle.degree(); i++) {
        for (int j = 1; j < triangle.degree(); j++) {
          matrix.add(functions[i], functions[j], inverse[i][j]);
        }
      }
    }
    return LinearMap.of(matrix.build());
  }

  /**
   * φ: from values at the vertices to the edge coefficients of their functions, (13) and Algorithm
   * 8.
   */
  static SparseMatrix vertexFunctions(Element triangle) {
    int p = triangle.degree();
    int q = p / 2;
    double[] low = Dense.vector(q + 1, i -> (i % 2 == 0 ? 1 : -1) * Binomials.of(q, q - 1 - i) / q);
    double[] profile = new SimplexBasis(1, q).elevationTo(p).apply(low);
    SparseMatrix.Builder matrix = SparseMatrix.builder(triangle.size(), triangle.size());
    for (int edge = 0; edge < 3; edge++) {
      int[] functions = triangle.faceNodes(edge);
      for (int i = 1; i < p; i++) {
        matrix.add(functions[i], functions[0], profile[i]);
        matrix.add(functions[i], functions[p], profile[p - i]);
      }
    }
    return matrix.build();
  }

  static int[] vertices(Element triangle) {
    return IntStream.range(0, 3)
        .mapToObj(triangle::faceNodes)
        .flatMapToInt(edge -> IntStream.of(edge[0], edge[edge.length - 1]))
        .distinct()
        .toArray();
  }

  /** ΓᵀD⁻¹Γ by (14) and (20). The paper prints p - n + 1 in (14), where the norm has p - n - 1. */
  private static double[][] edgeInverse(int p) {
    double[][] inverse = new double[p + 1][p + 1];
    for (int n = 0; n <= p - 2; n++) {
      double[] jacobi = GaussJacobi.polynomial(n, 2, 2);
      double[] bubble =
          new SimplexBasis(1, n).product(jacobi, new SimplexBasis(1, 2), new double[] {0, 2, 0});
      double[] raised = new SimplexBasis(1, n + 2).elevationTo(p).apply(bubble);
      double weight =
          64.0
              * (n + 1)
              * (n + 2)
              / ((p + 4.0 + n) * (p - n - 1) * (2 * n + 5) * (n + 3) * (n + 4));
      for (int i = 0; i <= p; i++) {
        Dense.addTo(inverse[i], raised[i] / weight, raised);
      }
    }
    return inverse;
  }
}
