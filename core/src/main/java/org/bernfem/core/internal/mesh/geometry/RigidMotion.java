package org.bernfem.core.internal.mesh.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A translation, after a rotation or a reflection if there is one. */
public final class RigidMotion {
  /** Points this near to a line, relative to their spread, do not fix a turn about it. */
  private static final double COLLINEAR = 1e-6;

  private final double[] pivot;
  private final double[] shift;
  private final double @Nullable [][] matrix;

  private RigidMotion(double[] from, double[] to, double @Nullable [][] matrix) {
    this.pivot = from;
    this.shift = Vectors.difference(to, from);
    this.matrix = matrix;
  }

  /**
   * The motions that might take the points to their images: a translation, and if the points fix
   * them, a rotation and a reflection. The caller checks which of them does.
   */
  public static List<RigidMotion> candidates(double[][] points, double[][] images) {
    List<RigidMotion> motions = new ArrayList<>();
    motions.add(new RigidMotion(points[0], images[0], null));
    int dimension = points[0].length;
    double[][] frame = new double[dimension][];
    double[][] imageFrame = new double[dimension][];
    double spread = 0;
    for (int k = 0; k < dimension - 1; k++) {
      int farthest = 0;
      double reach = 0;
      for (int point = 0; point < points.length; point++) {
        double distance = Vectors.norm(offFrame(points, point, frame, k));
        if (distance > reach) {
          reach = distance;
          farthest = point;
        }
      }
      spread = Math.max(spread, reach);
      if (reach <= COLLINEAR * spread) {
        return motions;
      }
      frame[k] = unit(offFrame(points, farthest, frame, k));
      imageFrame[k] = unit(offFrame(images, farthest, imageFrame, k));
    }
    if (dimension > 1) {
      frame[dimension - 1] = normal(frame, 1);
      for (int handedness : new int[] {1, -1}) {
        imageFrame[dimension - 1] = normal(imageFrame, handedness);
        motions.add(new RigidMotion(points[0], images[0], between(frame, imageFrame)));
      }
    }
    return motions;
  }

  /** The motion that an affine map is, if any, given the rows of [A b] with four entries each. */
  public static Optional<RigidMotion> ofMap(double[] map, int dimension, double tolerance) {
    double[][] matrix = new double[dimension][];
    Arrays.setAll(matrix, row -> Arrays.copyOfRange(map, 4 * row, 4 * row + dimension));
    double[] shift = new double[dimension];
    Arrays.setAll(shift, row -> map[4 * row + 3]);
    boolean turns = false;
    for (int row = 0; row < dimension; row++) {
      for (int column = 0; column < dimension; column++) {
        double unit = row == column ? 1 : 0;
        turns |= Math.abs(matrix[row][column] - unit) > COLLINEAR * COLLINEAR;
        if (Math.abs(Vectors.dot(matrix[row], matrix[column]) - unit) > tolerance) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(new RigidMotion(new double[dimension], shift, turns ? matrix : null));
  }

  /** The part of a point's offset from the first that the frame's first vectors do not span. */
  private static double[] offFrame(double[][] points, int point, double[][] frame, int known) {
    double[] rest = Vectors.difference(points[point], points[0]);
    for (int k = 0; k < known; k++) {
      rest = Vectors.plusMultiple(rest, -Vectors.dot(rest, frame[k]), frame[k]);
    }
    return rest;
  }

  private static double[] unit(double[] vector) {
    double length = Vectors.norm(vector);
    return Arrays.stream(vector).map(component -> component / length).toArray();
  }

  private static double[] normal(double[][] frame, int sign) {
    double[] first = frame[0];
    if (first.length == 2) {
      return new double[] {-sign * first[1], sign * first[0]};
    }

    double[] normal = new double[3];
    Arrays.setAll(normal, k -> sign * Vectors.cofactor(frame, 2, k));
    return normal;
  }

  private static double[][] between(double[][] frame, double[][] imageFrame) {
    double[][] columns = Vectors.transpose(frame);
    return Arrays.stream(Vectors.transpose(imageFrame))
        .map(row -> Vectors.product(columns, row))
        .toArray(double[][]::new);
  }

  public double[] apply(double[] point) {
    if (matrix == null) {
      return Vectors.plusMultiple(point, 1, shift);
    }
    double[] turned = Vectors.product(matrix, Vectors.difference(point, pivot));
    return Vectors.plusMultiple(Vectors.plusMultiple(pivot, 1, shift), 1, turned);
  }

  /** What the motion does to vectors, unless it is a translation. Do not write to it. */
  public Optional<double[][]> matrix() {
    return Optional.ofNullable(matrix);
  }

  public boolean reflects() {
    return matrix != null && Vectors.determinant(matrix) < 0;
  }

  /** A number that grows with the angle of rotation; negative for a translation. */
  public double turn() {
    if (matrix == null) {
      return -1;
    }
    double turn = 0;
    for (int axis = 0; axis < matrix.length; axis++) {
      turn += 1 - matrix[axis][axis];
    }
    return turn;
  }
}
