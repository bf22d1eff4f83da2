package org.bernfem.toolkit.internal.geometry;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;

/**
 * A straight pyramid, whose base need not be flat, as two curved tetrahedra (Ainsworth, Davydov and
 * Schumaker, section 2). Its vertices and reference coordinates are those of {@link Shape#PYRAMID}.
 */
public final class SplitPyramid {
  private static final int APEX = 4;
  private static final double ROUND_OFF = 1e-12;

  private final double[][] vertices;

  public SplitPyramid(double[][] vertices) {
    this.vertices = Dense.rows(vertices, double[]::clone);
  }

  /**
   * Exchanges the halves of the reference pyramid. It keeps the cut in place, and is its own
   * inverse.
   */
  public static double[] mirror(double[] point) {
    return new double[] {1 - point[1] - point[2], 1 - point[0] - point[2], point[2]};
  }

  /** Whether the maps of both halves are invertible: Theorem 2.5. */
  public boolean isValid() {
    if (Jacobians.measure(edges(0)) == 0) {
      return false;
    }
    double[] a = inEdges(0, vertices[3]);
    return a[0] > 0 && a[1] > 0 && a[2] < 0;
  }

  /** The reference coordinates of a position, in closed form, if a valid pyramid holds it. */
  public Optional<double[]> locate(double[] position) {
    return inHalf(0, position)
        .map(l -> new double[] {l[0], l[1], l[3]})
        .or(() -> inHalf(3, position).map(l -> new double[] {l[0] + l[2], l[1] + l[2], l[3]}));
  }

  /**
   * The weights of the vertices 1 and 2, the half's own corner and the apex. The paper's β2 and its
   * quadratic are misprinted, and its second weight divides by zero for a parallelogram.
   */
  private Optional<double[]> inHalf(int corner, double[] position) {
    double[] beta = Dense.plus(inEdges(corner, vertices[3 - corner]), 1, new double[] {-1, -1, 1});
    double[] mu = inEdges(corner, position);
    double b = 1 + beta[0] * mu[1] - beta[1] * mu[0];
    double l1 = 2 * mu[0] / (b + Math.sqrt(b * b + 4 * beta[1] * mu[0]));
    double l2 = mu[1] / (1 + beta[1] * l1);
    double l3 = mu[2] - beta[2] * l1 * l2;
    double[] weights = {l1, l2, l3, 1 - l1 - l2 - l3};
    return Arrays.stream(weights).allMatch(weight -> weight >= -ROUND_OFF)
        ? Optional.of(weights)
        : Optional.empty();
  }

  private double[] inEdges(int corner, double[] position) {
    return Dense.apply(
        DenseFactors.inverse(edges(corner)), Dense.plus(position, -1, vertices[APEX]));
  }

  /** The columns lead from the apex to the vertices 1 and 2, and to a half's own corner. */
  private double[][] edges(int corner) {
    return Dense.transposed(
        IntStream.of(1, 2, corner)
            .mapToObj(k -> Dense.plus(vertices[k], -1, vertices[APEX]))
            .toArray(double[][]::new));
  }
}
