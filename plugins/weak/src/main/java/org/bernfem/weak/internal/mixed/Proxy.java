package org.bernfem.weak.internal.mixed;

import java.util.Arrays;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.polynomial.Binomials;

/**
 * How a differential form stands for a scalar or a vector. A <em>jet</em> lists its components, and
 * then those of its derivative.
 */
public enum Proxy {
  /** A scalar with its gradient. */
  GRADIENT,
  /** A vector with its curl. */
  CURL,
  /** A vector with its divergence. */
  DIVERGENCE,
  /** A scalar without continuity, and without a derivative. */
  BROKEN;

  public int rank(int dimension) {
    return switch (this) {
      case GRADIENT, BROKEN -> 0;
      case CURL -> 1;
      case DIVERGENCE -> dimension - 1;
    };
  }

  public int valueCount(int dimension) {
    return isVector() ? dimension : 1;
  }

  public int jetSize(int dimension) {
    return valueCount(dimension)
        + (this == BROKEN ? 0 : (int) Binomials.of(dimension, rank(dimension) + 1));
  }

  boolean isVector() {
    return this == CURL || this == DIVERGENCE;
  }

  /** The matrix that takes a jet on the reference cell to that in the mesh: Piola's maps. */
  double[][] toPhysical(double[][] jacobian) {
    int dimension = jacobian.length;
    int values = valueCount(dimension);
    double[][] matrix = new double[jetSize(dimension)][jetSize(dimension)];
    double determinant = Jacobians.determinant(jacobian);
    double[][] covariant = Jacobians.normalMap(jacobian);
    Arrays.setAll(covariant, row -> Dense.scaled(1 / Math.abs(determinant), covariant[row]));
    double[][] density = {{1 / determinant}};
    switch (this) {
      case GRADIENT, BROKEN -> matrix[0][0] = 1;
      case CURL -> put(covariant, 0, matrix);
      case DIVERGENCE -> put(contravariant(jacobian, determinant), 0, matrix);
    }
    if (this == GRADIENT) {
      put(covariant, values, matrix);
    } else if (isVector()) {
      put(
          matrix.length == values + 1 ? density : contravariant(jacobian, determinant),
          values,
          matrix);
    }
    return matrix;
  }

  /** The wedge that lacks axis k stands last but k, and is that axis's component up to its sign. */
  private static double[][] contravariant(double[][] jacobian, double determinant) {
    int last = jacobian.length - 1;
    double[][] matrix = new double[last + 1][last + 1];
    for (int row = 0; row <= last; row++) {
      for (int axis = 0; axis <= last; axis++) {
        matrix[row][last - axis] = (axis % 2 == 0 ? 1 : -1) * jacobian[row][axis] / determinant;
      }
    }
    return matrix;
  }

  private static void put(double[][] block, int first, double[][] matrix) {
    for (int row = 0; row < block.length; row++) {
      System.arraycopy(block[row], 0, matrix[first + row], first, block.length);
    }
  }

  /** The part of a value that is continuous across a face with a unit normal. */
  double[] trace(double[] value, double[] normal) {
    return switch (this) {
      case GRADIENT, BROKEN -> value;
      case CURL -> Dense.plus(value, -Dense.dot(value, normal), normal);
      case DIVERGENCE -> Dense.scaled(Dense.dot(value, normal), normal);
    };
  }
}
