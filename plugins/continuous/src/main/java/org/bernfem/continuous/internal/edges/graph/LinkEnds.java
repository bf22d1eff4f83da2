package org.bernfem.continuous.internal.edges.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.plan.Device;
import org.bernfem.api.plan.Incidence;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Selection;
import org.bernfem.space.internal.layout.Table;

/**
 * For each node, the ends of links that lie at it. A link is an edge, or has one end at the
 * boundary.
 */
public final class LinkEnds {
  private final Device device;
  private final int[] starts;

  /** For each end its link times two, plus one if it is the second. */
  private final int[] ends;

  /**
   * Takes the node at each link's first end, and then any at its second. Later nodes are left out.
   */
  LinkEnds(int nodeCount, Device device, int[]... nodesAtEnds) {
    this.device = device;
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
    int count = starts.length - 1;
    int[] targets = IntStream.range(0, count).map(node -> nodes.index(node, 0)).toArray();
    int[] sources =
        Arrays.stream(ends).map(end -> terms.index(end >> 1, (end & 1) * nodes.width())).toArray();
    Incidence incidence = new Incidence(targets, nodes.lanes(), starts, sources, terms.lanes());
    List<Operation> operations =
        new ArrayList<>(Collections.nCopies(nodes.width() - 2 * boundCount, Operation.ADD));
    operations.addAll(Collections.nCopies(boundCount, Operation.MIN));
    operations.addAll(Collections.nCopies(boundCount, Operation.MAX));
    return device.compile(
        Plan.of(
            new Pass.Join(
                incidence,
                operations,
                terms::field,
                nodes::field,
                Optional.empty(),
                /* spreads= */ false,
                Selection.all(count))));
  }
}
