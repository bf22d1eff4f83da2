package org.bernfem.schemes.internal.conservation.shared.continuous;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.internal.space.Seats;

/**
 * Lists the seats of the nodes that several cells share. A seat is an index in the array of a
 * scalar field. Each but a node's first, in the global order of the cells, makes a pair with that
 * first one.
 */
final class SeatPairs {
  private final BatchLayout layout;
  private final Seats all;

  /** The seats of one shared node after another, and where those of each start. */
  private final int[] seats;

  private final int[] starts;

  SeatPairs(DiscreteSpace space) {
    layout = space.layout();
    all = new Seats(space.mesh(), layout);
    int[] inOrder = all.inGlobalOrder();
    int[] counts = new int[layout.newArray(1).length];
    Arrays.stream(inOrder).forEach(seat -> counts[all.point(seat)]++);
    // Owned seats come first in the array, and the least seat stands for a point.
    int[] shared =
        IntStream.range(0, layout.ownedLength(1)).filter(seat -> counts[seat] > 1).toArray();
    starts = new int[shared.length + 1];
    int[] next = new int[counts.length];
    Arrays.fill(next, -1);
    for (int node = 0; node < shared.length; node++) {
      next[shared[node]] = starts[node];
      starts[node + 1] = starts[node] + counts[shared[node]];
    }
    seats = new int[starts[shared.length]];
    for (int seat : inOrder) {
      if (next[all.point(seat)] >= 0) {
        seats[next[all.point(seat)]++] = seat;
      }
    }
  }

  private int nodeCount() {
    return starts.length - 1;
  }

  /** For each pair, the first seat of its node. */
  int[] firsts() {
    return IntStream.range(0, nodeCount())
        .flatMap(node -> latersOf(node).map(later -> seats[starts[node]]))
        .toArray();
  }

  /** For each pair, its other seat. */
  int[] laters() {
    return IntStream.range(0, nodeCount()).flatMap(this::latersOf).toArray();
  }

  private IntStream latersOf(int node) {
    return Arrays.stream(seats, starts[node] + 1, starts[node + 1]);
  }

  /** Where the pairs of each block of this many nodes start, and where the last ones end. */
  int[] blockStarts(int blockSize) {
    return IntStream.rangeClosed(0, (nodeCount() + blockSize - 1) / blockSize)
        .map(block -> Math.min(block * blockSize, nodeCount()))
        .map(node -> starts[node] - node)
        .toArray();
  }

  /** Each seat of a spare lane, followed by that of the cell which the lane repeats. */
  int[] spares() {
    IntStream.Builder pairs = IntStream.builder();
    for (int index = 0; index < layout.batchCount(); index++) {
      Batch batch = layout.batch(index);
      for (int lane = batch.cellCount(); lane < layout.lanes(); lane++) {
        for (int node = 0; node < batch.group().element().size(); node++) {
          pairs.add(layout.index(batch, lane, node, 1)).add(all.of(batch.cell(lane), node));
        }
      }
    }
    return pairs.build().toArray();
  }
}
