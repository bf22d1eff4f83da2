package org.bernfem.toolkit.internal.polynomial;

import java.util.Arrays;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.Eigenpair;

/** The Gauss rule on (0, 1) for the weight (1 - t)^exponent. Exponent 0 gives Gauss-Legendre. */
public final class GaussJacobi {
  private final int exponent;
  private final double[] points;
  private final double[] weights;

  public GaussJacobi(int size, int exponent) {
    this.exponent = exponent;
    double[][] recurrence = new double[size][size];
    for (int k = 0; k < size; k++) {
      recurrence[k][k] = diagonal(k);
      if (k > 0) {
        recurrence[k][k - 1] = offDiagonal(k);
        recurrence[k - 1][k] = offDiagonal(k);
      }
    }
    points =
        Eigenpair.allOf(recurrence).stream()
            .mapToDouble(pair -> polished(pair.value(), size))
            .toArray();
    weights = Arrays.stream(points).map(point -> weightAt(point, size)).toArray();
  }

  public int size() {
    return points.length;
  }

  /** The points ascend. */
  public double point(int index) {
    return points[index];
  }

  public double weight(int index) {
    return weights[index];
  }

  /**
   * The three-term recurrence of the orthonormal polynomials, whose matrix has the points for
   * eigenvalues.
   */
  private double diagonal(int k) {
    double s = 2.0 * k + exponent;
    return exponent == 0 ? 0.5 : 0.5 - 0.5 * exponent * exponent / (s * (s + 2));
  }

  private double offDiagonal(int k) {
    double s = 2.0 * k + exponent;
    return k == 0 ? 0 : k * (k + (double) exponent) / (s * Math.sqrt(s * s - 1));
  }

  /** Values and derivatives of the orthonormal polynomials up to a degree. */
  private double[][] polynomials(double t, int degree) {
    double[] value = new double[degree + 1];
    double[] slope = new double[degree + 1];
    value[0] = Math.sqrt(exponent + 1.0);
    for (int k = 0; k < degree; k++) {
      int before = Math.max(0, k - 1);
      double shift = t - diagonal(k);
      value[k + 1] = (shift * value[k] - offDiagonal(k) * value[before]) / offDiagonal(k + 1);
      slope[k + 1] =
          (value[k] + shift * slope[k] - offDiagonal(k) * slope[before]) / offDiagonal(k + 1);
    }
    return new double[][] {value, slope};
  }

  /** One Newton step recovers the digits that the eigenvalue solver loses. */
  private double polished(double root, int degree) {
    double[][] at = polynomials(root, degree);
    return root - at[0][degree] / at[1][degree];
  }

  private double weightAt(double point, int size) {
    double[] values = polynomials(point, size - 1)[0];
    return 1 / Dense.dot(values, values);
  }
}
