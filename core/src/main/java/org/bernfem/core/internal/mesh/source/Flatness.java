package org.bernfem.core.internal.mesh.source;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.core.internal.mesh.topology.MeshFault;
import org.bernfem.core.internal.words.Words;

/** Takes the nodes of a 1D or 2D mesh out of space, where sources give three coordinates. */
final class Flatness {
  /** How far a mesh may leave its line or plane, relative to its extent. */
  private static final double TOLERANCE = 1e-9;

  private Flatness() {}

  /**
   * The coordinates beyond the cells' dimension must be the same for all cells.
   *
   * @param labels of the cell that each place in the list of nodes belongs to
   */
  static void require(int dimension, double[] inSpace, int[] usedNodes, IntToLongFunction labels) {
    double[] lower = new double[3];
    double[] upper = new double[3];
    Arrays.fill(lower, Double.POSITIVE_INFINITY);
    Arrays.fill(upper, Double.NEGATIVE_INFINITY);
    int[] lowest = new int[3];
    int[] highest = new int[3];
    for (int place = 0; place < usedNodes.length; place++) {
      for (int axis = 0; axis < 3 && usedNodes[place] != MeshBuilder.NO_NODE; axis++) {
        double coordinate = inSpace[3 * usedNodes[place] + axis];
        if (coordinate < lower[axis]) {
          lower[axis] = coordinate;
          lowest[axis] = place;
        }
        if (coordinate > upper[axis]) {
          upper[axis] = coordinate;
          highest[axis] = place;
        }
      }
    }
    double tolerance = TOLERANCE * Vectors.distance(lower, upper) + Vectors.roundOff(upper);
    for (int axis = dimension; axis < 3; axis++) {
      if (upper[axis] - lower[axis] > tolerance) {
        throw new MeshFault(
            ("this is a %s: its cells have dimension %s, but %s is not constant. It ranges over %s, from cell %s to cell %s."
                    + " If it should have %s cells, mesh them and put them in a physical group")
                .formatted(
                    dimension == 2 ? "surface mesh in 3D" : "mesh of curves",
                    dimension,
                    "xyz".charAt(axis),
                    Words.point(lower[axis], upper[axis]),
                    labels.applyAsLong(lowest[axis]),
                    labels.applyAsLong(highest[axis]),
                    dimension == 2 ? "volume" : "surface"));
      }
    }
  }

  /** Drops the constant coordinates. */
  static double[] flatten(int dimension, double[] inSpace) {
    double[] flat = new double[dimension * (inSpace.length / 3)];
    Arrays.setAll(flat, k -> inSpace[3 * (k / dimension) + k % dimension]);
    return flat;
  }
}
