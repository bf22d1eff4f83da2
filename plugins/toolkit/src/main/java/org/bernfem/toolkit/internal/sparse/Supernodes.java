package org.bernfem.toolkit.internal.sparse;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.linear.SparseMatrix;

/**
 * An order of elimination for a symmetric pattern, cut into runs of rows whose columns of the
 * factor are nearly alike (Liu, "The role of elimination trees in sparse factorization", 1990).
 * Each run comes after those that pass entries to it.
 */
final class Supernodes {
  private static final int ROOT = -1;

  /** The share of a run's entries that may be zeros, for the sake of longer runs. */
  private static final double PADDING = 0.08;

  private static final int FREE_ZEROS = 32;
  private static final double GIGABYTE = 1 << 30;

  private final SparseMatrix matrix;
  private final int[] places;
  private final int[] starts;
  private int[] order;

  Supernodes(SparseMatrix matrix) {
    this.matrix = matrix;
    places = new int[matrix.rowCount()];
    order = NestedDissection.order(matrix);
    int[] dissected = order;
    order = Arrays.stream(postorder(parents())).map(place -> dissected[place]).toArray();
    starts = runs(parents());
  }

  int count() {
    return starts.length - 1;
  }

  /** The place of a run's first row; the next run's start is its end. */
  int start(int run) {
    return starts[run];
  }

  int row(int place) {
    return order[place];
  }

  int place(int row) {
    return places[row];
  }

  /** The elimination tree of the present order. */
  private int[] parents() {
    for (int place = 0; place < order.length; place++) {
      places[order[place]] = place;
    }
    int[] parents = new int[order.length];
    int[] ancestors = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      parents[place] = ROOT;
      ancestors[place] = ROOT;
      for (int k = 0; k < matrix.length(order[place]); k++) {
        int below = places[matrix.column(order[place], k)];
        while (below != ROOT && below < place) {
          int next = ancestors[below];
          ancestors[below] = place;
          if (next == ROOT) {
            parents[below] = place;
          }
          below = next;
        }
      }
    }
    return parents;
  }

  private static int[] postorder(int[] parents) {
    int[] sizes = new int[parents.length];
    for (int node = 0; node < parents.length; node++) {
      sizes[node]++;
      if (parents[node] != ROOT) {
        sizes[parents[node]] += sizes[node];
      }
    }
    int[] sorted = new int[parents.length];
    int[] ends = new int[parents.length];
    int rootEnd = parents.length;
    for (int node = parents.length - 1; node >= 0; node--) {
      int end = parents[node] == ROOT ? rootEnd : ends[parents[node]];
      if (parents[node] == ROOT) {
        rootEnd -= sizes[node];
      } else {
        ends[parents[node]] -= sizes[node];
      }
      ends[node] = end - 1;
      sorted[end - 1] = node;
    }
    return sorted;
  }

  private int[] runs(int[] parents) {
    int[] lengths = columnLengths(parents);
    requireRoom(Arrays.stream(lengths).asDoubleStream().sum());
    IntStream.Builder firsts = IntStream.builder();
    long width = 0;
    long zeros = 0;
    for (int place = 0; place < parents.length; place++) {
      boolean joins = place > 0 && parents[place - 1] == place;
      if (joins) {
        zeros += width * (lengths[place] + 1L - lengths[place - 1]);
        joins = zeros <= FREE_ZEROS + PADDING * width * (lengths[place] + width / 2.0);
      }
      if (!joins) {
        firsts.add(place);
        width = 0;
        zeros = 0;
      }
      width++;
    }
    return firsts.add(parents.length).build().toArray();
  }

  /** The fill is known long before the factors would run out of memory. */
  private static void requireRoom(double entries) {
    double need = entries * Double.BYTES / GIGABYTE;
    double heap = Runtime.getRuntime().maxMemory() / GIGABYTE;
    if (need > heap) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the factors of the direct solver need over %.1f GB, but Java may use %.1f GB; take fewer cells or a lower degree, or raise the limit, as with JAVA_OPTS=-Xmx%.0fg",
              need,
              heap,
              Math.ceil(2 * need)));
    }
  }

  /** The entries below the diagonal, in each column of the factor. */
  private int[] columnLengths(int[] parents) {
    int[] lengths = new int[parents.length];
    int[] latestRow = new int[parents.length];
    for (int place = 0; place < parents.length; place++) {
      latestRow[place] = place;
      for (int k = 0; k < matrix.length(order[place]); k++) {
        int column = places[matrix.column(order[place], k)];
        for (; column < place && latestRow[column] != place; column = parents[column]) {
          latestRow[column] = place;
          lengths[column]++;
        }
      }
    }
    return lengths;
  }
}
