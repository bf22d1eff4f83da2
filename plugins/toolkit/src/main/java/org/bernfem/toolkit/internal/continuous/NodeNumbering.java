package org.bernfem.toolkit.internal.continuous;

import java.util.Arrays;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.internal.space.Seats;

/**
 * Gives one number to the coefficients that cells have at one domain point. Each cell's own
 * coefficient has a <em>seat</em>: its index in a scalar field of the batch layout. The nodes that
 * this rank owns come first; they are those whose first cell in the global order it owns.
 */
final class NodeNumbering {
  private static final int NONE = -1;
  private static final int FOREIGN = -2;

  private final BatchLayout layout;
  private final int[] nodeOfSeat;
  private final int ownedCount;

  /** The seats of each node, in the global order of their cells, so that all ranks sum alike. */
  private final int[] starts;

  private final int[] seats;

  NodeNumbering(Mesh mesh, BatchLayout layout) {

    this.layout = layout;
    nodeOfSeat = new int[layout.newArray(1).length];
    Arrays.fill(nodeOfSeat, NONE);
    Seats points = new Seats(mesh, layout);
    int[] inOrder = points.inGlobalOrder();
    int count = 0;
    for (int cell : points.cellsInGlobalOrder()) {
      for (int node = 0; node < layout.element(cell).size(); node++) {
        int point = points.point(seat(cell, node));
        if (nodeOfSeat[point] == NONE) {
          nodeOfSeat[point] = cell < mesh.cellCount() ? count++ : FOREIGN;
        }
      }
    }
    ownedCount = count;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int node = 0; node < layout.element(cell).size(); node++) {
        int point = points.point(seat(cell, node));
        if (nodeOfSeat[point] == FOREIGN) {
          nodeOfSeat[point] = count++;
        }
      }
    }
    starts = new int[count + 1];
    for (int seat : inOrder) {
      nodeOfSeat[seat] = nodeOfSeat[points.point(seat)];
      if (nodeOfSeat[seat] >= 0) {
        starts[nodeOfSeat[seat] + 1]++;
      }
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    seats = new int[starts[count]];
    int[] filled = starts.clone();
    for (int seat : inOrder) {
      if (nodeOfSeat[seat] >= 0) {
        seats[filled[nodeOfSeat[seat]]++] = seat;
      }
    }
    fillSpareLanes();
  }

  private void fillSpareLanes() {
    for (int index = 0; index < layout.batchCount(); index++) {
      Batch batch = layout.batch(index);
      for (int lane = batch.cellCount(); lane < layout.lanes(); lane++) {
        for (int node = 0; node < batch.group().element().size(); node++) {
          nodeOfSeat[layout.index(batch, lane, node, 1)] = node(batch.cell(lane), node);
        }
      }
    }
  }

  private int seat(int cell, int cellNode) {
    return layout.seat(cell, cellNode, 1);
  }

  int node(int cell, int cellNode) {
    return nodeOfSeat[seat(cell, cellNode)];
  }

  int count() {
    return starts.length - 1;
  }

  int ownedCount() {
    return ownedCount;
  }

  int seatCount(int node) {
    return starts[node + 1] - starts[node];
  }

  /** Copies a batch's coefficients from a vector, by {@code [node][component][lane]}. */
  void gather(Batch batch, double[] vector, int width, double[] into, int offset) {
    int lanes = layout.lanes();
    int first = layout.offset(batch, 1);
    int length = batch.group().element().size() * lanes;
    if (width == 1) {
      for (int k = 0; k < length; k++) {
        into[offset + k] = vector[nodeOfSeat[first + k]];
      }
      return;
    }
    for (int k = 0; k < length; k++) {
      int target = offset + BatchLayout.widened(k, width, lanes);
      for (int component = 0; component < width; component++) {
        into[target + component * lanes] = vector[nodeOfSeat[first + k] * width + component];
      }
    }
  }

  /** Sums what the cells hold for each of a range of nodes. */
  void sum(int firstNode, int endNode, double[] cellValues, int width, double[] vector) {
    int lanes = layout.lanes();
    for (int component = 0; component < width; component++) {
      int shift = Frame.MARGIN + component * lanes;
      for (int node = firstNode; node < endNode; node++) {
        double sum = 0;
        for (int k = starts[node]; k < starts[node + 1]; k++) {
          sum += cellValues[shift + BatchLayout.widened(seats[k] - Frame.MARGIN, width, lanes)];
        }
        vector[node * width + component] = sum;
      }
    }
  }
}
