package org.bernfem.core.internal.mesh.geometry;

import java.util.Optional;
import org.bernfem.api.mesh.Shape;

/** Finds the reference point that a cell's map takes to a position, by Newton's method. */
public final class MapInverse {
  private static final int MAX_STEPS = 40;

  /** Convergence is quadratic, so a step this short leaves an error at round-off. */
  private static final double LAST_STEP = 1e-11;

  /** The map need not be regular beyond its cell, so steps stay about this near to it. */
  private static final double MAX_EXCURSION = 0.25;

  private MapInverse() {}

  /** The reference point, if it is in the cell to within a tolerance and the round-off. */
  public static Optional<double[]> find(PolynomialMap map, double[] position, double tolerance) {
    Shape shape = map.shape();
    double[] centre = shape.centre();
    double slack = tolerance;
    for (double[] row : Vectors.inverse(map.jacobian(centre))) {
      slack += Vectors.norm(row) * Vectors.roundOff(position);
    }
    // In a strongly curved cell the iteration from the centre may stray: start near each vertex
    // too.
    int starts = map.order() == 1 ? 1 : 1 + shape.vertexCount();
    for (int start = 0; start < starts; start++) {
      double[] target = start == 0 ? centre : shape.vertex(start - 1);
      double[] point = Vectors.plusMultiple(centre, 0.8, Vectors.difference(target, centre));
      Optional<double[]> root = iterate(map, position, point, slack - tolerance);
      if (root.isPresent() && ShapeGeometry.of(shape).outside(root.get()) <= slack) {
        return root;
      }
    }
    return Optional.empty();
  }

  private static Optional<double[]> iterate(
      PolynomialMap map, double[] position, double[] start, double roundOff) {
    ShapeGeometry cell = ShapeGeometry.of(map.shape());
    double[] point = start;
    int shortenedSteps = 0;
    for (int k = 0; k < MAX_STEPS && shortenedSteps < 4; k++) {
      double[][] inverse = Vectors.inverse(map.jacobian(point));
      double[] step = Vectors.product(inverse, map.residual(point, position));
      double[] next = Vectors.plusMultiple(point, 1, step);
      if (Vectors.norm(step) <= LAST_STEP + roundOff) {
        return Optional.of(next);
      }
      double outside = cell.outside(next);
      if (outside > MAX_EXCURSION) {
        double now = cell.outside(point);
        next = Vectors.plusMultiple(point, (MAX_EXCURSION / 2 - now) / (outside - now), step);
        shortenedSteps++;
      }
      point = next;
    }
    return Optional.empty();
  }
}
