package org.bernfem.toolkit.internal.polynomial;

import java.util.Arrays;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.Eigenpair;

/**
 * The Gauss rule on (0, 1) for the weight (1 - t)^a t^b. Its points are the eigenvalues of the
 * three-term recurrence of the orthonormal polynomials (Golub and Welsch 1969).
 */
public final class GaussJacobi {
  private final int a;
  private final int b;
  private final double[] points;
  private final double[] weights;

  public GaussJacobi(int size, int a, int b) {
    this.a = a;
    this.b = b;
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

  /** The rule for the weight 1. */
  public static GaussJacobi legendre(int size) {
    return new GaussJacobi(size, 0, 0);
  }

  /** The Gauss-Lobatto points for a degree, which are symmetric about the middle. */
  public static double[] lobattoPoints(int degree) {
    double[] points = new double[degree + 1];
    points[degree] = 1;
    if (degree > 1) {
      GaussJacobi inner = new GaussJacobi(degree - 1, 1, 1);
      for (int k = 1; k < degree; k++) {
        points[k] = 0.5 + (inner.point(k - 1) - inner.point(degree - 1 - k)) / 2;
      }
    }
    return points;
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

  private double diagonal(int k) {
    double s = 2.0 * k + a + b;
    return a == b ? 0.5 : 0.5 - 0.5 * (a * a - b * b) / (s * (s + 2));
  }

  private double offDiagonal(int k) {
    double s = 2.0 * k + a + b;
    return k == 0
        ? 0
        : Math.sqrt((double) k * (k + a) * (k + b) * (k + a + b)) / (s * Math.sqrt(s * s - 1));
  }

  /** Values and derivatives of the orthonormal polynomials up to a degree. */
  private double[][] polynomials(double t, int degree) {
    double[] value = new double[degree + 1];
    double[] slope = new double[degree + 1];
    value[0] = Math.sqrt((a + b + 1) * Binomials.of(a + b, a));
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

  /**
   * The Bernstein coefficients of the Jacobi polynomial for a weight, in its own degree: Ainsworth,
   * Jiang and Sánchez, (12).
   */
  public static double[] polynomial(int degree, int a, int b) {
    double[] coefficients = new double[degree + 1];
    for (int i = 0; i <= degree; i++) {
      double sign = (degree - i) % 2 == 0 ? 1 : -1;
      double product = sign * Binomials.of(degree + a, i) * Binomials.of(degree + b, degree - i);
      coefficients[i] = product / Binomials.of(degree, i);
    }
    return coefficients;
  }
}
