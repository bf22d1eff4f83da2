package org.bernfem.schemes.internal.continuous;

import java.util.Arrays;
import org.bernfem.toolkit.space.Batch;
import org.bernfem.toolkit.space.BatchLayout;
import org.bernfem.schemes.internal.cells.DiscreteSpace;
import org.bernfem.api.kernel.Frame;
import org.bernfem.toolkit.space.Halo;
import java.util.HashMap;
import java.util.stream.IntStream;
import java.util.Map;
import org.bernfem.toolkit.space.Seats;
import org.bernfem.api.kernel.Workers;
/**
 * Combines what the cells hold for each node that several share. Terms are taken in the global
 * order of the cells, so results depend on neither threads nor ranks.
 */
public final class SharedNodes {
  private final DiscreteSpace space;
  private final Workers workers;
  private final int lanes;

  /** For each shared node, where its seats start. */
  private final int[] starts;

  private final int[] seats;

  /** Pairs of seats: a spare lane's, then that of the cell which it repeats. */
  private final int[] spares;

 private final long count;

  private final Map<Integer, OfWidth> byWidth = new HashMap<>();

  SharedNodes(DiscreteSpace space, Workers workers) {
    this.space = space;
    this.workers = workers;
    lanes = space.layout().lanes();
    Seats all = new Seats(space.mesh(), space.layout());
    int[] inOrder = all.inGlobalOrder();
    int[] counts = new int[space.layout().newArray(1).length];
    Arrays.stream(inOrder).forEach(seat -> counts[all.point(seat)]++);
    // Owned seats come first in the array, and the least seat stands for a point.
    int[] shared = IntStream.range(0, space.layout().ownedLength(1)).filter(seat -> counts[seat] > 1).toArray();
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
    spares = findSpares(all);
    int ownedEnd = space.layout().ownedLength(1);
    // A shared node counts on the rank of its first cell.
    long repeated =
        IntStream.range(0, shared.length)
            .flatMap(node -> Arrays.stream(seats, starts[node] + 1, starts[node + 1]))
            .filter(seat -> seat < ownedEnd)
            .count();
    double[] total = {(double) (space.layout().nodeCount() - repeated)};
    space.ranks().sum(total);
    count = (long) total[0];
  }

  /** The number of all nodes on all ranks, shared or not. */
  long count() {
    return count;
  }

  

  private int[] findSpares(Seats all) {
    IntStream.Builder pairs = IntStream.builder();
    for (int index = 0; index < space.layout().batchCount(); index++) {
      Batch batch = space.layout().batch(index);
      for (int lane = batch.cellCount(); lane < lanes; lane++) {
        for (int node = 0; node < batch.group().element().size(); node++) {
          pairs.add(space.layout().index(batch, lane, node, 1)).add(all.of(batch.cell(lane), node));
        }
      }
    }
    return pairs.build().toArray();
  }

  /** The operations on fields with this many components. It is collective. */
  public OfWidth ofWidth(int width) {
    return byWidth.computeIfAbsent(width, OfWidth::new);
  }

  /** Operations that leave the same number in all seats of a node. They are collective. */
  public final class OfWidth {
    private final int width;
    private final int[] indices;
    private final int[] spareIndices;
    private final Halo.Channel ghosts;
    private final Workers.Task summing = this::sum;
    private final Workers.Task averaging = this::average;
    private final Workers.Task widening = this::widen;
    private double[] field = {};
    private double[] shares = {};

    private OfWidth(int width) {
      this.width = width;
      indices = Arrays.stream(seats).map(this::widened).toArray();
      spareIndices = Arrays.stream(spares).map(this::widened).toArray();
      ghosts = space.halo().forField(width);
    }

    private int widened(int seat) {
      int lane = (seat - Frame.MARGIN) % lanes;
      return Frame.MARGIN + (seat - Frame.MARGIN - lane) * width + lane;
    }

    public void sum(double[] values) {
      run(summing, values);
    }

    /** The mean, weighted by a scalar field whose entries sum to one at each node. */
    void average(double[] values, double[] weights) {
      shares = weights;
      run(averaging, values);
    }

    /** The least of each component in the first half, and the greatest of each in the second. */
    public void widen(double[] bounds) {
      run(widening, bounds);
    }

    private void run(Workers.Task task, double[] values) {
      field = values;
      ghosts.update(values);
      workers.run(starts.length - 1, task);
      for (int pair = 0; pair < spareIndices.length; pair += 2) {
        for (int shift = 0; shift < width * lanes; shift += lanes) {
          values[spareIndices[pair] + shift] = values[spareIndices[pair + 1] + shift];
        }
      }
    }

    private void sum(int worker, int start, int end) {
      double[] values = field;
      for (int node = start; node < end; node++) {
        for (int shift = 0; shift < width * lanes; shift += lanes) {
          double sum = 0;
          for (int k = starts[node]; k < starts[node + 1]; k++) {
            sum += values[indices[k] + shift];
          }
          spread(values, node, shift, sum);
        }
      }
    }

    /** Differences from the first value leave equal values exactly as they are. */
    private void average(int worker, int start, int end) {
      double[] values = field;
      for (int node = start; node < end; node++) {
        for (int shift = 0; shift < width * lanes; shift += lanes) {
          double first = values[indices[starts[node]] + shift];
          double change = 0;
          for (int k = starts[node] + 1; k < starts[node + 1]; k++) {
            change += shares[seats[k]] * (values[indices[k] + shift] - first);
          }
          spread(values, node, shift, first + change);
        }
      }
    }

    private void widen(int worker, int start, int end) {
      double[] values = field;
      for (int node = start; node < end; node++) {
        for (int component = 0; component < width; component++) {
          double sign = component < width / 2 ? -1 : 1;
          double widest = Double.NEGATIVE_INFINITY;
          for (int k = starts[node]; k < starts[node + 1]; k++) {
            widest = Math.max(widest, sign * values[indices[k] + component * lanes]);
          }
          spread(values, node, component * lanes, sign * widest);
        }
      }
    }

    private void spread(double[] values, int node, int shift, double value) {
      for (int k = starts[node]; k < starts[node + 1]; k++) {
        values[indices[k] + shift] = value;
      }
    }
  }
}
