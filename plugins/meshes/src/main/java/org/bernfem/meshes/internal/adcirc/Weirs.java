package org.bernfem.meshes.internal.adcirc;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.linear.Dense;

/** Fills the gaps of internal barriers with triangles, whose inner nodes lie at the crest. */
final class Weirs {
  /**
   * The width is cut into a ramp, a level crest and a ramp. On a sharp ridge the flow would not
   * become critical within a cell, and pass nearly twice as much.
   */
  private static final int STRIPS = 3;

  private final MeshBuilder mesh;
  private final List<double[]> positions;
  private final List<Double> heights;

  /** The edges that only one cell has so far. */
  private final Set<Set<Integer>> openEdges = new HashSet<>();

  private long label;

  /** Adds to the positions and the heights of the nodes. */
  Weirs(MeshBuilder mesh, List<double[]> positions, List<Double> heights) {
    this.mesh = mesh;
    this.positions = positions;
    this.heights = heights;
  }

  /** Notes a cell by its vertices in turn. */
  void note(long cellLabel, int... around) {
    label = Math.max(label, cellLabel);
    for (int k = 0; k < around.length; k++) {
      Set<Integer> edge = edge(around[k], around[(k + 1) % around.length]);
      if (!openEdges.remove(edge)) {
        openEdges.add(edge);
      }
    }
  }

  private static Set<Integer> edge(int first, int second) {
    return Set.copyOf(List.of(first, second));
  }

  /**
   * Fills a barrier, and tells whether it has the width for that. Ends that touch no cell join the
   * group.
   */
  boolean fill(Mesh.Group group, int[] front, int[] back, double[] crests) {
    int last = front.length - 1;
    if (last < 1
        || IntStream.rangeClosed(0, last)
            .anyMatch(k -> Arrays.equals(positions.get(front[k]), positions.get(back[k])))) {
      return false;
    }
    int[][] rows = new int[STRIPS + 1][front.length];
    rows[0] = front;
    rows[rows.length - 1] = back;
    for (int k = 0; k <= last; k++) {
      // An end that is a cell's edge can have no node within it.
      boolean isEdge = openEdges.contains(edge(front[k], back[k]));
      boolean closesRing = k == last && front[k] == front[0];
      for (int row = 1; row < STRIPS; row++) {
        rows[row][k] =
            closesRing
                ? rows[row][0]
                : isEdge ? front[k] : addCrest(front[k], back[k], row / (double) STRIPS, crests[k]);
      }
      if ((k == 0 || k == last) && !isEdge && front[0] != front[last]) {
        for (int row = 1; row < rows.length; row++) {
          mesh.addFace(group, rows[row - 1][k], rows[row][k]);
        }
      }
    }
    for (int row = 1; row < rows.length; row++) {
      for (int k = 0; k < last; k++) {
        addTriangle(rows[row - 1][k], rows[row - 1][k + 1], rows[row][k]);
        addTriangle(rows[row - 1][k + 1], rows[row][k + 1], rows[row][k]);
      }
    }
    return true;
  }

  private int addCrest(int front, int back, double share, double height) {
    double[] position =
        Dense.plus(Dense.scaled(1 - share, positions.get(front)), share, positions.get(back));
    positions.add(position);
    heights.add(height);
    return mesh.addNode(position);
  }

  private void addTriangle(int... corners) {
    if (Arrays.stream(corners).distinct().count() == 3) {
      mesh.addCell(label + 1, Shape.TRIANGLE, 0, corners);
      note(label + 1, corners);
    }
  }
}
