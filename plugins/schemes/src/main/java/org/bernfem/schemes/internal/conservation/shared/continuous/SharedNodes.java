package org.bernfem.schemes.internal.conservation.shared.continuous;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.parallel.Workers;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.shared.AllRanks;
import org.bernfem.toolkit.internal.space.Halo;

/**
 * Combines what the cells hold for each node that several share. Terms are taken in the global
 * order of the cells, so results depend on neither threads nor ranks.
 */
public final class SharedNodes {
  /** The nodes of a block, whose components stay in the nearest cache together. */
  private static final int BLOCK = 256;

  private final DiscreteSpace space;
  private final Workers workers;
  private final int lanes;

  /** For each seat of a shared node but its first: that first one, and itself. */
  private final int[] firstSeats;

  private final int[] laterSeats;

  /** Where those of each block of nodes start. */
  private final int[] blockStarts;

  /** Pairs of seats: a spare lane's, then that of the cell which it repeats. */
  private final int[] spares;

  private final long count;

  private final Map<Integer, OfWidth> byWidth = new HashMap<>();

  public SharedNodes(DiscreteSpace space) {
    this.space = space;
    workers = space.workers();
    lanes = space.layout().lanes();
    SeatPairs pairs = new SeatPairs(space);
    firstSeats = pairs.firsts();
    laterSeats = pairs.laters();
    blockStarts = pairs.blockStarts(BLOCK);
    spares = pairs.spares();
    // A shared node counts on the rank of its first cell.
    long repeated =
        Arrays.stream(laterSeats).filter(seat -> seat < space.layout().ownedLength(1)).count();
    count = new AllRanks(space.ranks()).sum(space.layout().nodeCount() - repeated);
  }

  /** The number of all nodes on all ranks, shared or not. */
  long count() {
    return count;
  }

  /** A field of zeros with this many components. It is collective. */
  public NodeField newField(int width) {
    return new NodeField(space.layout().newArray(width), width, ofWidth(width));
  }

  /** The operations on fields with this many components. It is collective. */
  OfWidth ofWidth(int width) {
    return byWidth.computeIfAbsent(width, OfWidth::new);
  }

  /**
   * Operations that leave the same number in all seats of a node. They are collective. Each runs
   * through flat lists of a node's first seat and a later one, since short loops are slow.
   */
  final class OfWidth {
    private final int width;
    private final int[] firsts;
    private final int[] laters;
    private final int[] spareIndices;
    private final Halo.Channel ghosts;
    private final Workers.Task summing = inBlocks(this::add);
    private final Workers.Task averaging = inBlocks(this::addChanges);
    private final Workers.Task widening = inBlocks(this::addExtremes);
    private double[] field = {};
    private double[] shares = {};

    private OfWidth(int width) {
      this.width = width;
      firsts = Arrays.stream(firstSeats).map(this::widened).toArray();
      laters = Arrays.stream(laterSeats).map(this::widened).toArray();
      spareIndices = Arrays.stream(spares).map(this::widened).toArray();
      ghosts = space.halo().forField(width);
    }

    private int widened(int seat) {
      int lane = (seat - Frame.MARGIN) % lanes;
      return Frame.MARGIN + (seat - Frame.MARGIN - lane) * width + lane;
    }

    void sum(double[] values) {
      run(summing, values);
    }

    /** The mean, weighted by a scalar field whose entries sum to one at each node. */
    void average(double[] values, double[] weights) {
      shares = weights;
      run(averaging, values);
    }

    /** The least of each component in the first half, and the greatest of each in the second. */
    void widen(double[] bounds) {
      run(widening, bounds);
    }

    private void run(Workers.Task task, double[] values) {
      field = values;
      ghosts.update(values);
      workers.run(blockStarts.length - 1, task);
      for (int shift = 0; shift < width * lanes; shift += lanes) {
        for (int pair = 0; pair < spareIndices.length; pair += 2) {
          values[spareIndices[pair] + shift] = values[spareIndices[pair + 1] + shift];
        }
      }
    }

    private Workers.Task inBlocks(Gathering gathering) {
      return (worker, firstBlock, endBlock) -> {
        for (int block = firstBlock; block < endBlock; block++) {
          for (int shift = 0; shift < width * lanes; shift += lanes) {
            gathering.collect(field, shift, blockStarts[block], blockStarts[block + 1]);
            spread(field, shift, blockStarts[block], blockStarts[block + 1]);
          }
        }
      };
    }

    private void add(double[] values, int shift, int start, int end) {
      for (int k = start; k < end; k++) {
        values[firsts[k] + shift] += values[laters[k] + shift];
      }
    }

    /** Differences from the first value leave equal values exactly as they are. */
    private void addChanges(double[] values, int shift, int start, int end) {
      for (int k = start; k < end; k++) {
        values[laters[k] + shift] =
            shares[laterSeats[k]] * (values[laters[k] + shift] - values[firsts[k] + shift]);
      }
      add(values, shift, start, end);
    }

    private void addExtremes(double[] values, int shift, int start, int end) {
      boolean isLower = 2 * shift < width * lanes;
      for (int k = start; k < end; k++) {
        double first = values[firsts[k] + shift];
        double later = values[laters[k] + shift];
        values[firsts[k] + shift] = isLower ? Math.min(first, later) : Math.max(first, later);
      }
    }

    private void spread(double[] values, int shift, int start, int end) {
      for (int k = start; k < end; k++) {
        values[laters[k] + shift] = values[firsts[k] + shift];
      }
    }
  }

  /** Combines one component of some pairs of seats into their first ones. */
  private interface Gathering {
    void collect(double[] values, int shift, int start, int end);
  }
}
