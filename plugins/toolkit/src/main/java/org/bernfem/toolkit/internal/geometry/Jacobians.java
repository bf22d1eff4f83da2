package org.bernfem.toolkit.internal.geometry;

import java.util.Arrays;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.linear.Dense;

/** What integrals need of a cell map's Jacobian, whichever way the cell is oriented. */
public final class Jacobians {
  private Jacobians() {}

  /** The ratio of measures: the determinant's magnitude. */
  public static double measure(double[][] jacobian) {
    return Math.abs(determinant(jacobian));
  }

  public static double determinant(double[][] jacobian) {
    return Dense.dot(jacobian[0], cofactors(jacobian)[0]);
  }

  /**
   * The matrix that takes a reference normal or gradient, weighted by its measure, to the cell's:
   * the inverse transposed Jacobian times {@link #measure}.
   */
  public static double[][] normalMap(double[][] jacobian) {
    double[][] cofactors = cofactors(jacobian);
    if (Dense.dot(jacobian[0], cofactors[0]) < 0) {
      Arrays.setAll(cofactors, row -> Dense.scaled(-1, cofactors[row]));
    }
    return cofactors;
  }

  /** A velocity in reference coordinates, times the {@link #measure}. */
  public static double[] pulledBack(double[][] jacobian, double[] velocity) {
    return Dense.apply(Dense.transposed(normalMap(jacobian)), velocity);
  }

  private static double[][] cofactors(double[][] j) {
    if (j.length == 1) {
      return new double[][] {{1}};
    }
    if (j.length == 2) {
      return new double[][] {{j[1][1], -j[1][0]}, {-j[0][1], j[0][0]}};
    }
    double[][] cofactors = new double[3][3];
    for (int row = 0; row < 3; row++) {
      double[] next = j[(row + 1) % 3];
      double[] last = j[(row + 2) % 3];
      for (int column = 0; column < 3; column++) {
        int one = (column + 1) % 3;
        int other = (column + 2) % 3;
        cofactors[row][column] = next[one] * last[other] - next[other] * last[one];
      }
    }
    return cofactors;
  }

  /** The outward normal at a point of a face, as long as the ratio of the face's measures. */
  public static double[] faceNormal(CellMap map, Shape shape, int face, double[] point) {
    return Dense.apply(normalMap(map.jacobian(point)), shape.faceNormal(face));
  }

  /** The {@link #measure} at each point of a rule. */
  public static double[] measures(CellMap map, Quadrature rule) {
    return Dense.vector(rule.size(), k -> measure(map.jacobian(rule.point(k))));
  }
}
