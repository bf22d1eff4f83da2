package org.bernfem.schemes.internal.graph;

import java.util.Arrays;
import java.util.stream.Stream;
import org.bernfem.api.kernel.Workers;
/** For each node, the ends of links that lie at it. A link is an edge, or has one end at the boundary. */
public final class Incidence {
  private final Workers workers;
  private final int[] starts;

  /** For each end its link times two, plus one if it is the second. */
  private final int[] ends;

  /** Takes the node at each link's first end, and then any at its second. Later nodes are left out. */
  Incidence(int nodeCount, Workers workers, int[]... nodesAtEnds) {
    this.workers = workers;
    starts = new int[nodeCount + 1];
    Stream.of(nodesAtEnds).flatMapToInt(Arrays::stream).filter(node -> node < nodeCount).forEach(node -> starts[node + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    ends = new int[starts[nodeCount]];
    int[] next = starts.clone();
    for (int link = 0; link < nodesAtEnds[0].length; link++) {
      for (int side = 0; side < nodesAtEnds.length; side++) {
        if (nodesAtEnds[side][link] < nodeCount) {
          ends[next[nodesAtEnds[side][link]]++] = 2 * link + side;
        }
      }
    }
  }

  /** What adds the links' terms to the nodes. A link has a row of terms for each end, side by side. */
  public Runnable adding(Table terms, Table nodes) {
    return combining(terms, nodes, 0);
  }

  /** Like {@link #adding}, but the last columns are this many lower bounds and as many upper ones. */
  public Runnable combining(Table terms, Table nodes, int boundCount) {
    Workers.Task task =
        (worker, start, end) -> {
          for (int node = start; node < end; node++) {
            for (int k = starts[node]; k < starts[node + 1]; k++) {
              combine(terms, ends[k], nodes, node, boundCount);
            }
          }
        };
    return () -> workers.run(starts.length - 1, task);
  }

  private static void combine(Table terms, int end, Table nodes, int node, int boundCount) {
    double[] from = terms.array();
    double[] into = nodes.array();
    int lanes = terms.lanes();
    int source = terms.index(end >> 1) + (end & 1) * nodes.width() * lanes;
    int target = nodes.index(node);
    int firstLower = (nodes.width() - 2 * boundCount) * lanes;
    for (int shift = 0; shift < firstLower; shift += lanes) {
      into[target + shift] += from[source + shift];
    }
    int toUpper = boundCount * lanes;
    for (int shift = firstLower; shift < firstLower + toUpper; shift += lanes) {
      into[target + shift] = Math.min(into[target + shift], from[source + shift]);
      into[target + shift + toUpper] = Math.max(into[target + shift + toUpper], from[source + shift + toUpper]);
    }
  }
}
