package org.bernfem.space.internal.geometry;

import java.util.Locale;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasAxis;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.toolkit.internal.geometry.Jacobians;

/**
 * The measures of a flow about an axis, where each cell of the half plane stands for a ring. A
 * scheme that weighs all its integrals so conserves the rings' totals, also where it limits.
 */
public final class Rings {
  /** A point may lie below the axis by this share of its cell's width. */
  private static final double ROUND_OFF = 1e-9;

  /** The same for the radii of two sides that a file calls periodic. */
  private static final double MISMATCH = 1e-3;

  private Rings() {}

  /** Whether a law's cells are rings. */
  public static boolean of(Equation law) {
    return law.ability(HasAxis.class).isPresent();
  }

  /** The length of the circle through a reference point of a cell. */
  public static double circumference(CellMap map, double[] point) {
    return 2 * Math.PI * Math.abs(map.position(point)[1]);
  }

  /**
   * Refuses a mesh that reaches across the axis, or joins rings of different radii. It is
   * collective.
   */
  public static void requireHalfPlane(Mesh mesh, Ranks ranks) {
    double[] excess = {0, 0};
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Shape shape = mesh.shape(cell);
      CellMap map = mesh.map(cell);
      double width = Math.sqrt(Jacobians.measure(map.jacobian(shape.centre())));
      for (int vertex = 0; vertex < shape.vertexCount(); vertex++) {
        double below = -map.position(shape.vertex(vertex))[1];
        excess[0] = Math.max(excess[0], below > ROUND_OFF * width ? below : 0);
      }
      for (int face = 0; face < shape.faceCount(); face++) {
        int other = mesh.neighbour(cell, face);
        if (other != Mesh.NO_CELL && !AdaptiveMesh.hangs(mesh, cell, face)) {
          double gap =
              radius(mesh, cell, face) - radius(mesh, other, mesh.neighbourFace(cell, face));
          excess[1] = Math.max(excess[1], gap > MISMATCH * width ? gap : 0);
        }
      }
    }
    ranks.max(excess);
    if (excess[0] > 0) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "in an axisymmetric flow y is the radius, but the mesh reaches y = %.6g; mesh only the half with y >= 0",
              -excess[0]));
    }
    if (excess[1] > 0) {
      throw new InputException(
          "in an axisymmetric flow y is the radius, so the mesh can be periodic along x only");
    }
  }

  private static double radius(Mesh mesh, int cell, int face) {
    Shape shape = mesh.shape(cell);
    return mesh.map(cell).position(shape.facePoint(face, shape.faceShape(face).centre()))[1];
  }
}
