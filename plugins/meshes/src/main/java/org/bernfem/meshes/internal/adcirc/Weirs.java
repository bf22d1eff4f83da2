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

/** Fills the gaps of internal barriers with triangles, whose middle nodes lie at the crest. */
final class Weirs {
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
    int[] middle = new int[front.length];
    for (int k = 0; k <= last; k++) {
      // An end that is a cell's edge can have no node in its middle.
      boolean isEdge = openEdges.contains(edge(front[k], back[k]));
      boolean closesRing = k == last && front[k] == front[0];
      middle[k] =
          closesRing ? middle[0] : isEdge ? front[k] : addCrest(front[k], back[k], crests[k]);
      if ((k == 0 || k == last) && !isEdge && front[0] != front[last]) {
        mesh.addFace(group, front[k], middle[k]);
        mesh.addFace(group, middle[k], back[k]);
      }
    }
    for (int[] side : List.of(front, back)) {
      for (int k = 0; k < last; k++) {
        addTriangle(side[k], side[k + 1], middle[k]);
        addTriangle(side[k + 1], middle[k + 1], middle[k]);
      }
    }
    return true;
  }

  private int addCrest(int front, int back, double height) {
    double[] position = Dense.scaled(0.5, Dense.plus(positions.get(front), 1, positions.get(back)));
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
