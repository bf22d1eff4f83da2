package org.bernfem.schemes.internal.conservation.cgedges.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.parallel.Workers;

/**
 * For each node, the ends of links that lie at it. A link is an edge, or has one end at the
 * boundary.
 */
public final class Incidence {
  /** The nodes whose columns stay in the nearest cache together. */
  private static final int BLOCK = 16;

  private final Workers workers;
  private final int[] starts;

  /** For each end its link times two, plus one if it is the second. */
  private final int[] ends;

  /**
   * Takes the node at each link's first end, and then any at its second. Later nodes are left out.
   */
  Incidence(int nodeCount, Workers workers, int[]... nodesAtEnds) {
    this.workers = workers;
    starts = new int[nodeCount + 1];
    Stream.of(nodesAtEnds)
        .flatMapToInt(Arrays::stream)
        .filter(node -> node < nodeCount)
        .forEach(node -> starts[node + 1]++);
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

  /**
   * What adds the links' terms to the nodes. A link has a row of terms for each end, side by side.
   */
  public Runnable adding(Table terms, Table nodes) {
    return combining(terms, nodes, 0);
  }

  /**
   * Like {@link #adding}, but the last columns are this many lower bounds and as many upper ones.
   */
  public Runnable combining(Table terms, Table nodes, int boundCount) {
    int[] sources =
        Arrays.stream(ends)
            .map(end -> terms.index(end >> 1) + (end & 1) * nodes.width() * terms.lanes())
            .toArray();
    int[] targets =
        IntStream.range(0, starts.length - 1)
            .flatMap(
                node -> IntStream.range(starts[node], starts[node + 1]).map(k -> nodes.index(node)))
            .toArray();
    Workers.Task task =
        (worker, start, end) -> {
          for (int block = start; block < end; block += BLOCK) {
            int last = starts[Math.min(end, block + BLOCK)];
            for (int column = 0; column < nodes.width(); column++) {
              combine(
                  operation(nodes.width() - column, boundCount),
                  terms.array(),
                  sources,
                  nodes.array(),
                  targets,
                  column * terms.lanes(),
                  starts[block],
                  last);
            }
          }
        };
    return () -> workers.run(starts.length - 1, task);
  }

  private static Operation operation(int columnsToEnd, int boundCount) {
    if (columnsToEnd > 2 * boundCount) {
      return Operation.ADD;
    }
    return columnsToEnd > boundCount ? Operation.MIN : Operation.MAX;
  }

  private static void combine(
      Operation operation,
      double[] from,
      int[] sources,
      double[] into,
      int[] targets,
      int shift,
      int start,
      int end) {
    if (operation == Operation.ADD) {
      for (int k = start; k < end; k++) {
        into[targets[k] + shift] += from[sources[k] + shift];
      }
    } else if (operation == Operation.MIN) {
      for (int k = start; k < end; k++) {
        into[targets[k] + shift] = Math.min(into[targets[k] + shift], from[sources[k] + shift]);
      }
    } else {
      for (int k = start; k < end; k++) {
        into[targets[k] + shift] = Math.max(into[targets[k] + shift], from[sources[k] + shift]);
      }
    }
  }
}
