package org.bernfem.outputs.internal.pictures;

import java.util.Arrays;

/** A triangle in the plane of a picture, measured in pixels. */
final class PlaneTriangle {
  private static final double SMALLEST_AREA = 1e-8;

  private final double[] x;
  private final double[] y;
  private final double twiceArea;

  /** For each corner, the length of the side opposite. */
  private final double[] sides = new double[3];

  PlaneTriangle(double[] x, double[] y) {
    this.x = x;
    this.y = y;
    twiceArea = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
    Arrays.setAll(
        sides, k -> length(x[(k + 2) % 3] - x[(k + 1) % 3], y[(k + 2) % 3] - y[(k + 1) % 3]));
  }

  boolean isFlat() {
    return Math.abs(twiceArea) < 2 * SMALLEST_AREA;
  }

  /**
   * The distance to a point, or the reach if that is less.
   *
   * @param weights receives the barycentric coordinates of the nearest point, if it is within reach
   */
  double nearest(double atX, double atY, double reach, double[] weights) {
    boolean isInside = true;
    for (int corner = 0; corner < 3; corner++) {
      int from = (corner + 1) % 3;
      int to = (corner + 2) % 3;
      double opposite = (x[from] - atX) * (y[to] - atY) - (x[to] - atX) * (y[from] - atY);
      if (opposite * Math.signum(twiceArea) < -reach * sides[corner]) {
        return reach;
      }
      weights[corner] = opposite / twiceArea;
      isInside &= weights[corner] >= 0;
    }
    return isInside ? 0 : nearestOnSides(atX, atY, reach, weights);
  }

  private double nearestOnSides(double atX, double atY, double reach, double[] weights) {
    double least = reach;
    for (int corner = 0; corner < 3; corner++) {
      int from = (corner + 1) % 3;
      int to = (corner + 2) % 3;
      double sideX = x[to] - x[from];
      double sideY = y[to] - y[from];
      double projection = (atX - x[from]) * sideX + (atY - y[from]) * sideY;
      double along = Math.max(0, Math.min(1, projection / (sides[corner] * sides[corner])));
      double distance = length(x[from] + along * sideX - atX, y[from] + along * sideY - atY);
      if (distance < least) {
        least = distance;
        weights[corner] = 0;
        weights[from] = 1 - along;
        weights[to] = along;
      }
    }
    return least;
  }

  private static double length(double alongX, double alongY) {
    return Math.sqrt(alongX * alongX + alongY * alongY);
  }
}
