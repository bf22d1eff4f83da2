package org.bernfem.core.internal.mesh.geometry;

/** Points, vectors and square matrices of one to three dimensions, as plain arrays. */
public final class Vectors {
  private static final double ROUND_OFF = 8 * Math.ulp(1.0);

  private Vectors() {}

  public static double[] difference(double[] to, double[] from) {
    return plusMultiple(to, -1, from);
  }

  public static double[] plusMultiple(double[] start, double factor, double[] step) {
    double[] sum = new double[start.length];
    for (int axis = 0; axis < sum.length; axis++) {
      sum[axis] = start[axis] + factor * step[axis];
    }
    return sum;
  }

  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int axis = 0; axis < left.length; axis++) {
      sum += left[axis] * right[axis];
    }
    return sum;
  }

  public static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  public static double distance(double[] from, double[] to) {
    return norm(difference(to, from));
  }

  /** The least distance between two of the points; infinite for a single point. */
  public static double leastDistance(double[][] points) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < points.length; i++) {
      for (int j = 0; j < i; j++) {
        least = Math.min(least, distance(points[i], points[j]));
      }
    }
    return least;
  }

  public static double[] mean(double[][] points) {
    double[] offset = new double[points[0].length];
    for (double[] point : points) {
      for (int axis = 0; axis < offset.length; axis++) {
        offset[axis] += point[axis] - points[0][axis];
      }
    }
    return plusMultiple(points[0], 1.0 / points.length, offset);
  }

  /** How far a point may have moved by being written to sixteen digits and computed with. */
  public static double roundOff(double[] point) {
    return ROUND_OFF * norm(point);
  }

  public static double[] product(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    for (int row = 0; row < product.length; row++) {
      product[row] = dot(matrix[row], vector);
    }
    return product;
  }

  public static double[][] transpose(double[][] matrix) {
    double[][] transpose = new double[matrix.length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < matrix.length; column++) {
        transpose[column][row] = matrix[row][column];
      }
    }
    return transpose;
  }

  public static double determinant(double[][] matrix) {
    double sum = 0;
    for (int column = 0; column < matrix.length; column++) {
      sum += matrix[0][column] * cofactor(matrix, 0, column);
    }
    return sum;
  }

  /** The inverse; that of a singular matrix is not finite. */
  public static double[][] inverse(double[][] matrix) {
    double determinant = determinant(matrix);
    double[][] inverse = new double[matrix.length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < matrix.length; column++) {
        inverse[column][row] = cofactor(matrix, row, column) / determinant;
      }
    }
    return inverse;
  }

  static double cofactor(double[][] matrix, int row, int column) {
    if (matrix.length == 1) {
      return 1;
    }
    if (matrix.length == 2) {
      return (row == column ? 1 : -1) * matrix[1 - row][1 - column];
    }
    double[] next = matrix[(row + 1) % 3];
    double[] last = matrix[(row + 2) % 3];
    return next[(column + 1) % 3] * last[(column + 2) % 3]
        - next[(column + 2) % 3] * last[(column + 1) % 3];
  }
}
