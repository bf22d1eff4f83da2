package org.bernfem.core.internal.mesh.geometry;

import java.util.Arrays;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Shape;
import org.jspecify.annotations.Nullable;

/**
 * A straight cell and, if it is curved, its {@link Bulge}. All is held relative to the first
 * vertex, so a cell far from the origin loses no digits.
 */
public final class PolynomialMap implements CellMap {
  /** The largest twist, over the shortest axis, of a cell that counts as affine. */
  private static final double AFFINE_TOLERANCE = 1e-13;

  private final Shape shape;
  private final ShapeGeometry reference;
  private final double[] origin;

  /** The vertices less the origin, at [axis][vertex]. */
  private final double[][] offsets;

  private final @Nullable Bulge bulge;

  public PolynomialMap(Shape shape, double[][] vertices, @Nullable Bulge bulge) {
    this.shape = shape;
    this.bulge = bulge;
    reference = ShapeGeometry.of(shape);
    origin = vertices[0];
    offsets = new double[origin.length][];
    for (int axis = 0; axis < origin.length; axis++) {
      offsets[axis] = new double[vertices.length];
      for (int vertex = 0; vertex < vertices.length; vertex++) {
        offsets[axis][vertex] = vertices[vertex][axis] - origin[axis];
      }
    }
  }

  public Shape shape() {
    return shape;
  }

  @Override
  public double[] position(double[] point) {
    return Vectors.plusMultiple(origin, 1, offset(point));
  }

  /** The vector from the image of a reference point to a position. */
  public double[] residual(double[] point, double[] position) {
    return Vectors.difference(Vectors.difference(position, origin), offset(point));
  }

  /** The vector from the first vertex to the image of a reference point. */
  public double[] offset(double[] point) {
    double[] weights = reference.weights(point);
    double[] offset = Vectors.product(offsets, weights);
    if (bulge != null) {
      for (int axis = 0; axis < offset.length; axis++) {
        offset[axis] += Vectors.dot(weights, bulge.atVertices(axis, weights));
      }
    }
    return offset;
  }

  @Override
  public double[][] jacobian(double[] point) {
    double[][] slopes = reference.slopes(point);
    double[][] jacobian = new double[origin.length][];
    for (int axis = 0; axis < origin.length; axis++) {
      double[] corners = offsets[axis];
      if (bulge != null) {
        double[] bulged = bulge.atVertices(axis, reference.weights(point));
        corners = Vectors.plusMultiple(corners, order(), bulged);
      }
      jacobian[axis] = Vectors.product(slopes, corners);
    }
    return jacobian;
  }

  @Override
  public boolean isAffine() {
    if (bulge != null || shape.vertexCount() == origin.length + 1) {
      return bulge == null;
    }
    double twist = 0;
    for (int vertex = 3; vertex < shape.vertexCount(); vertex++) {
      double[] corner = shape.vertex(vertex);
      for (double[] coordinates : offsets) {
        double affine = 0;
        for (int k = 0; k < corner.length; k++) {
          affine += corner[k] * coordinates[reference.axisVertex(k)];
        }
        twist = Math.max(twist, Math.abs(coordinates[vertex] - affine));
      }
    }
    return twist == 0 || twist <= AFFINE_TOLERANCE * shortestAxis();
  }

  private double shortestAxis() {
    return Arrays.stream(Vectors.transpose(jacobian(shape.vertex(0))))
        .mapToDouble(Vectors::norm)
        .min()
        .orElseThrow();
  }

  @Override
  public int order() {
    return bulge == null ? 1 : bulge.net().order();
  }

  /** The lower and upper corner of a box that holds the cell, widened by a share of its size. */
  public double[][] bounds(double margin) {
    double[][] box = {origin.clone(), origin.clone()};
    for (int axis = 0; axis < origin.length; axis++) {
      double low = 0;
      double high = 0;
      for (double offset : offsets[axis]) {
        low = Math.min(low, offset);
        high = Math.max(high, offset);
      }
      double reach = bulge == null ? 0 : bulge.reach(axis);
      reach += margin * (high - low + reach) + Vectors.roundOff(origin);
      box[0][axis] += low - reach;
      box[1][axis] += high + reach;
    }
    return box;
  }
}
