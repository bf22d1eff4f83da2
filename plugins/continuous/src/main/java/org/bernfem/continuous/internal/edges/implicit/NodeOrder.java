package org.bernfem.continuous.internal.edges.implicit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bernfem.api.plan.Selection;
import org.bernfem.continuous.internal.edges.graph.Edges;

/** The reverse Cuthill-McKee order of the nodes, in which incomplete factors drop the least. */
final class NodeOrder {
  private final int[][] adjacent;
  private final int[] places;

  NodeOrder(int count, Edges edges) {
    int[] degrees = new int[count];
    IntStream.concat(Arrays.stream(edges.firsts()), Arrays.stream(edges.seconds()))
        .forEach(node -> degrees[node]++);
    adjacent = Arrays.stream(degrees).mapToObj(int[]::new).toArray(int[][]::new);
    for (int edge = 0; edge < edges.count(); edge++) {
      int first = edges.firsts()[edge];
      int second = edges.seconds()[edge];
      adjacent[first][--degrees[first]] = second;
      adjacent[second][--degrees[second]] = first;
    }
    Selection trial = new Selection(count);
    Selection order = new Selection(count);
    for (int node = 0; node < count; node++) {
      if (!order.contains(node)) {
        // A search ends far from its start, at the rim of the connected part.
        search(node, trial);
        search(trial.get(trial.size() - 1), order);
      }
    }
    places = new int[count];
    IntStream.range(0, count)
        .forEach(position -> places[order.get(position)] = count - 1 - position);
  }

  private void search(int start, Selection found) {
    int next = found.size();
    found.add(start);
    while (next < found.size()) {
      Arrays.stream(adjacent[found.get(next++)]).forEach(found::add);
    }
  }

  /** Each node's place in the order. */
  int[] places() {
    return places.clone();
  }

  /** For each place, itself and those of its neighbours, ascending. */
  int[][] neighbours() {
    int[][] neighbours = new int[places.length][];
    for (int node = 0; node < places.length; node++) {
      neighbours[places[node]] =
          IntStream.concat(IntStream.of(node), Arrays.stream(adjacent[node]))
              .map(other -> places[other])
              .sorted()
              .toArray();
    }
    return neighbours;
  }
}
