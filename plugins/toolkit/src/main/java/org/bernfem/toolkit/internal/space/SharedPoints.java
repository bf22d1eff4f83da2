package org.bernfem.toolkit.internal.space;

import java.util.stream.IntStream;
import org.bernfem.api.kernel.Frame;
import org.bernfem.toolkit.internal.graph.DisjointSets;

/** The points at which several cells have a node, across faces, edges and vertices alike. */
public final class SharedPoints {
  private final int lanes;

  /** For each point, where its pairs start. */
  private final int[] starts;

  /**
   * Pairs of nodes, numbered as a scalar field's array is. A point's first node is paired with each
   * other one and then, once it has seen them all, with those again that came before the last.
   */
  private final int[] pairs;

  private final int[] pointOfNode;

  public SharedPoints(BatchLayout layout, FaceMatching matching) {
    lanes = layout.lanes();
    int size = layout.newArray(1).length;
    DisjointSets sets = new DisjointSets(size);
    for (int index = 0; index < layout.storedBatchCount(); index++) {
      // The spare lanes of owned batches are computed, and so kept equal to their last cell.
      int filled = index < layout.batchCount() ? lanes : layout.batch(index).cellCount();
      for (int lane = 0; lane < filled; lane++) {
        joinAcrossFaces(layout, matching, layout.batch(index), lane, sets);
      }
    }
    int[] counts = new int[size];
    for (int node = 0; node < size; node++) {
      counts[sets.representative(node)]++;
    }
    pointOfNode = new int[size];
    IntStream.Builder firsts = IntStream.builder();
    long total = 0;
    int points = 0;
    for (int node = 0; node < size; node++) {
      int first = sets.representative(node);
      if (first == node && counts[node] > 1) {
        firsts.add((int) total);
        total += 2 * (2L * counts[node] - 3);
        pointOfNode[node] = points++;
      } else {
        pointOfNode[node] = first == node ? -1 : pointOfNode[first];
      }
    }
    starts = firsts.add((int) total).build().toArray();
    pairs = new int[BatchLayout.arrayLength(total)];
    listPairs(sets);
  }

  private void listPairs(DisjointSets sets) {
    int[] filled = new int[count()];
    for (int node = 0; node < pointOfNode.length; node++) {
      int first = sets.representative(node);
      if (first != node) {
        int point = pointOfNode[node];
        for (int place :
            new int[] {starts[point] + filled[point], starts[point + 1] - 2 - filled[point]}) {
          pairs[place] = first - Frame.MARGIN;
          pairs[place + 1] = node - Frame.MARGIN;
        }
        filled[point] += 2;
      }
    }
  }

  private static void joinAcrossFaces(
      BatchLayout layout, FaceMatching matching, Batch batch, int lane, DisjointSets sets) {
    matching.forEachMatch(
        batch.cell(lane),
        (own, neighbour, other) ->
            sets.join(layout.index(batch, lane, own, 1), layout.seat(neighbour, other, 1)));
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
   * Gives all nodes at each of a range of points the widest of their bounds.
   *
   * @param bounds a field with the lower bounds, then the upper ones
   * @param variables half the field's components
   */
  public void joinBounds(int firstPoint, int endPoint, double[] bounds, int variables) {
    int toUpper = variables * lanes;
    for (int toLower = Frame.MARGIN; toLower < Frame.MARGIN + toUpper; toLower += lanes) {
      for (int pair = starts[firstPoint]; pair < starts[endPoint]; pair += 2) {
        int first = BatchLayout.widened(pairs[pair], 2 * variables, lanes) + toLower;
        int second = BatchLayout.widened(pairs[pair + 1], 2 * variables, lanes) + toLower;
        join(bounds, first, second, toUpper);
      }
    }
  }

  /** The same for one point. It has few pairs, so here the variables are the inner loop. */
  public void joinBoundsAt(int point, double[] bounds, int variables) {
    int toUpper = variables * lanes;
    for (int pair = starts[point]; pair < starts[point + 1]; pair += 2) {
      int first = Frame.MARGIN + BatchLayout.widened(pairs[pair], 2 * variables, lanes);
      int second = Frame.MARGIN + BatchLayout.widened(pairs[pair + 1], 2 * variables, lanes);
      for (int shift = 0; shift < toUpper; shift += lanes) {
        join(bounds, first + shift, second + shift, toUpper);
      }
    }
  }

  private static void join(double[] bounds, int first, int second, int toUpper) {
    double lower = Math.min(bounds[first], bounds[second]);
    double upper = Math.max(bounds[first + toUpper], bounds[second + toUpper]);
    bounds[first] = lower;
    bounds[second] = lower;
    bounds[first + toUpper] = upper;
    bounds[second + toUpper] = upper;
  }
}
