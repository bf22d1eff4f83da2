package org.bernfem.toolkit.space;

import java.util.stream.IntStream;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.linear.DisjointSets;

/** The points at which several cells have a node, across faces, edges and vertices alike. */
public final class SharedPoints {
  private final int lanes;

  /** For each point, where its members start; members are numbered as a scalar field's array is. */
  private final int[] starts;

  private final int[] members;
  private final int[] pointOfNode;

  public SharedPoints(Mesh mesh, BatchLayout layout, FaceMatching matching) {
    lanes = layout.lanes();
    int size = layout.newArray(1).length;
    DisjointSets sets = new DisjointSets(size);
    for (int index = 0; index < layout.storedBatchCount(); index++) {
      // The spare lanes of owned batches are computed, and so kept equal to their last cell.
      int filled = index < layout.batchCount() ? lanes : layout.batch(index).cellCount();
      for (int lane = 0; lane < filled; lane++) {
        joinAcrossFaces(mesh, layout, matching, layout.batch(index), lane, sets);
      }
    }
    int[] counts = new int[size];
    for (int node = 0; node < size; node++) {
      counts[sets.representative(node)]++;
    }
    pointOfNode = new int[size];
    IntStream.Builder ends = IntStream.builder();
    int total = 0;
    int points = 0;
    for (int node = 0; node < size; node++) {
      int first = sets.representative(node);
      if (first == node && counts[node] > 1) {
        total += counts[node];
        ends.add(total);
        pointOfNode[node] = points++;
      } else {
        pointOfNode[node] = first == node ? -1 : pointOfNode[first];
      }
    }
    starts = ends.add(total).build().toArray();
    members = new int[total];
    for (int node = size - 1; node >= 0; node--) {
      if (pointOfNode[node] >= 0) {
        members[--starts[pointOfNode[node]]] = node - Frame.MARGIN;
      }
    }
  }

  private static void joinAcrossFaces(
      Mesh mesh,
      BatchLayout layout,
      FaceMatching matching,
      Batch batch,
      int lane,
      DisjointSets sets) {
    int cell = batch.cell(lane);
    for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
      int neighbour = mesh.neighbour(cell, face);
      if (neighbour != Mesh.NO_CELL) {
        FaceMatching.Match match = matching.across(cell, face);
        for (int k = 0; k < match.size(); k++) {
          sets.join(
              layout.index(batch, lane, match.ownNode(k), 1),
              layout.index(
                  layout.batchOf(neighbour), layout.laneOf(neighbour), match.otherNode(k), 1));
        }
      }
    }
  }

  public int count() {
    return starts.length - 1;
  }

  /**
   * The point at a node, given by its index in a scalar field's array; -1 if no other cell has it.
   */
  public int pointAt(int nodeIndex) {
    return pointOfNode[nodeIndex];
  }

  /**
   * Gives all nodes at a point the widest of their bounds.
   *
   * @param bounds a field with the lower bounds, then the upper ones
   * @param variables half the field's components
   */
  public void joinBounds(int point, double[] bounds, int variables) {
    int start = starts[point];
    int end = starts[point + 1];
    if (end == start + 2) {
      joinPair(
          widened(members[start], 2 * variables),
          widened(members[start + 1], 2 * variables),
          bounds,
          variables * lanes);
      return;
    }
    for (int variable = 0; variable < variables; variable++) {
      int toLower = Frame.MARGIN + variable * lanes;
      int toUpper = toLower + variables * lanes;
      double lower = Double.POSITIVE_INFINITY;
      double upper = Double.NEGATIVE_INFINITY;
      for (int member = start; member < end; member++) {
        int index = widened(members[member], 2 * variables);
        lower = Math.min(lower, bounds[index + toLower]);
        upper = Math.max(upper, bounds[index + toUpper]);
      }
      for (int member = start; member < end; member++) {
        int index = widened(members[member], 2 * variables);
        bounds[index + toLower] = lower;
        bounds[index + toUpper] = upper;
      }
    }
  }

  /**
   * Most points lie inside a face, and loops over their two members would cost more than the work.
   */
  private void joinPair(int first, int second, double[] bounds, int toUpper) {
    for (int lower = Frame.MARGIN; lower < Frame.MARGIN + toUpper; lower += lanes) {
      int upper = lower + toUpper;
      bounds[first + lower] = Math.min(bounds[first + lower], bounds[second + lower]);
      bounds[second + lower] = bounds[first + lower];
      bounds[first + upper] = Math.max(bounds[first + upper], bounds[second + upper]);
      bounds[second + upper] = bounds[first + upper];
    }
  }

  /** From an index in a scalar field to that in a wider one. The lane count is a power of two. */
  private int widened(int member, int width) {
    int lane = member & (lanes - 1);
    return (member - lane) * width + lane;
  }
}
