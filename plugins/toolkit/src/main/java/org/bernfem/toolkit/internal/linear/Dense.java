package org.bernfem.toolkit.internal.linear;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.bernfem.api.solver.LinearOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Arithmetic on plain arrays: vectors, and matrices by rows. Only the void methods change an
 * argument.
 */
public final class Dense {
  private Dense() {}

  public static double[] vector(int size, IntToDoubleFunction entry) {
    double[] vector = new double[size];
    Arrays.setAll(vector, entry);
    return vector;
  }

  public static double[] filled(int size, double value) {
    double[] vector = new double[size];
    Arrays.fill(vector, value);
    return vector;
  }

  public static double[] unit(int size, int one) {
    return vector(size, k -> k == one ? 1 : 0);
  }

  public static double[][] rows(int count, IntFunction<double[]> row) {
    double[][] rows = new double[count][];
    Arrays.setAll(rows, row);
    return rows;
  }

  /** A matrix with a row for each item. */
  public static <T> double[][] rows(T[] items, Function<T, double[]> row) {
    return rows(items.length, k -> row.apply(items[k]));
  }

  /** A new vector with the image of another. */
  public static double[] image(LinearOperator operator, double[] vector) {
    double[] image = new double[vector.length];
    operator.apply(vector, image);
    return image;
  }

  /** The entries, row after row. */
  public static double[] flat(double[][] matrix) {
    return Doubles.concat(matrix);
  }

  public static double[][] product(double[][] left, double[][] right) {
    return CommonOps_DDRM.mult(new DMatrixRMaj(left), new DMatrixRMaj(right), null).get2DData();
  }

  public static double[][] transposed(double[][] matrix) {
    return CommonOps_DDRM.transpose(new DMatrixRMaj(matrix), null).get2DData();
  }

  public static double[] apply(double[][] matrix, double[] vector) {
    double[] image = new double[matrix.length];
    for (int row = 0; row < image.length; row++) {
      image[row] = dot(matrix[row], vector);
    }
    return image;
  }

  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int k = 0; k < left.length; k++) {
      sum += left[k] * right[k];
    }
    return sum;
  }

  public static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** A new vector: {@code base + factor increment}. */
  public static double[] plus(double[] base, double factor, double[] increment) {
    double[] sum = new double[base.length];
    for (int k = 0; k < sum.length; k++) {
      sum[k] = base[k] + factor * increment[k];
    }
    return sum;
  }

  /** Adds a multiple of one vector to another. */
  public static void addTo(double[] sum, double factor, double[] increment) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += factor * increment[k];
    }
  }

  /** Adds a multiple of the outer product of two vectors to a matrix. */
  public static void addOuter(double[][] sum, double factor, double[] left, double[] right) {
    for (int row = 0; row < left.length; row++) {
      addTo(sum[row], factor * left[row], right);
    }
  }

  /** Multiplies a vector by another, entry by entry. */
  public static void multiply(double[] vector, double[] factors) {
    for (int k = 0; k < vector.length; k++) {
      vector[k] *= factors[k];
    }
  }

  public static double[] scaled(double factor, double[] vector) {
    double[] scaled = new double[vector.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = factor * vector[k];
    }
    return scaled;
  }

  /** A weighted sum of the first of some vectors, of which there is at least one. */
  public static double[] combination(List<double[]> vectors, double[] weights) {
    double[] sum = new double[vectors.get(0).length];
    for (int k = 0; k < weights.length; k++) {
      addTo(sum, weights[k], vectors.get(k));
    }
    return sum;
  }
}
