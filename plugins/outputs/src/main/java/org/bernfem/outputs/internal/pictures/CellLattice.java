package org.bernfem.outputs.internal.pictures;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.outputs.internal.drawing.Range;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Evenly spaced points of the unit cube, collapsed onto a cell, and the simplices between them.
 * Where the cube collapses, some simplices are flat.
 */
final class CellLattice {
  /** The corners of Kuhn's simplices of a cube, one bit for each axis, by dimension. */
  private static final int[][][] SIMPLICES = {
    {},
    {{0, 1}},
    {{0, 1, 3}, {0, 2, 3}},
    {{0, 1, 3, 7}, {0, 1, 5, 7}, {0, 2, 3, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 4, 6, 7}}
  };

  /** A point of a cell, in reference coordinates and in space. */
  @SuppressWarnings("ArrayRecordComponent") // Points are never compared.
  record Point(double[] reference, double[] position) {

    Point toward(Point other, double fraction) {
      return new Point(
          mix(reference, other.reference, fraction), mix(position, other.position, fraction));
    }

    private static double[] mix(double[] from, double[] to, double fraction) {
      return Dense.vector(from.length, axis -> from[axis] + fraction * (to[axis] - from[axis]));
    }
  }

  private final int dimension;
  private final int side;
  private final Point[] points;

  CellLattice(Shape shape, CellMap map, int intervals) {
    dimension = shape.dimension();
    side = intervals + 1;
    points = new Point[(int) Math.pow(side, dimension)];
    for (int index = 0; index < points.length; index++) {
      double[] reference = new double[dimension];
      for (int axis = 0, rest = index; axis < dimension; axis++, rest /= side) {
        reference[axis] = (double) (rest % side) / intervals;
      }
      collapse(shape, reference);
      points[index] = new Point(reference, map.position(reference));
    }
  }

  /** The coarsest lattice that shows a cell's extent. */
  static CellLattice coarse(Mesh mesh, int cell) {
    CellMap map = mesh.map(cell);
    return new CellLattice(mesh.shape(cell), map, map.isAffine() ? 1 : map.order());
  }

  /** The range of each coordinate over the coarse lattices of all ranks' cells. */
  static List<Range> bounds(Mesh mesh, Ranks ranks) {
    List<Range> bounds = Range.empty(mesh.dimension());
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      coarse(mesh, cell).addTo(bounds);
    }
    Range.unite(bounds, ranks);
    return bounds;
  }

  void addTo(List<Range> bounds) {
    for (Point point : points) {
      for (int axis = 0; axis < dimension; axis++) {
        bounds.get(axis).include(point.position()[axis]);
      }
    }
  }

  List<Point> points() {
    return Arrays.asList(points);
  }

  /** Visits each simplex. The array of its corners is reused. */
  void forEachSimplex(Consumer<Point[]> visitor) {
    Point[] corners = new Point[dimension + 1];
    for (int origin = 0; origin < points.length; origin++) {
      if (startsCube(origin)) {
        for (int[] simplex : SIMPLICES[dimension]) {
          for (int k = 0; k < corners.length; k++) {
            int bits = simplex[k];
            corners[k] =
                points[origin + (bits & 1) + side * ((bits >> 1 & 1) + side * (bits >> 2))];
          }
          visitor.accept(corners);
        }
      }
    }
  }

  private boolean startsCube(int index) {
    for (int axis = 0, rest = index; axis < dimension; axis++, rest /= side) {
      if (rest % side == side - 1) {
        return false;
      }
    }
    return true;
  }

  private static void collapse(Shape shape, double[] point) {
    if (shape == Shape.TRIANGLE || shape == Shape.PRISM || shape == Shape.TETRAHEDRON) {
      point[0] *= 1 - point[1];
    }
    if (shape == Shape.TETRAHEDRON || shape == Shape.PYRAMID) {
      point[0] *= 1 - point[2];
      point[1] *= 1 - point[2];
    }
  }
}
