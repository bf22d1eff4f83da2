package org.bernfem.toolkit.internal.sparse;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.linear.SparseMatrix;

/**
 * An order of elimination that keeps factors sparse (George and Liu 1978). A set of rows is cut by
 * a level of a breadth-first search; the two sides are ordered in the same way, and the cut comes
 * last.
 */
final class NestedDissection {
  private static final int SMALLEST_CUT_SET = 16;

  /** A cut may leave this share of the rows on its smaller side. */
  private static final double LEAST_BALANCE = 0.25;

  /** Searches from one far row to the next, each of which offers a cut. */
  private static final int SEARCHES = 3;

  private static final int OUTSIDE = -2;
  private static final int UNREACHED = -1;

  private final SparseMatrix graph;
  private final int[] levels;
  private final int[] order;
  private final Deque<int[]> pending = new ArrayDeque<>();
  private int unplaced;

  private NestedDissection(SparseMatrix graph) {
    this.graph = graph;
    unplaced = graph.rowCount();
    order = new int[unplaced];
    levels = new int[unplaced];
    Arrays.fill(levels, OUTSIDE);
  }

  /** The rows, in the order in which to eliminate them. It is good if the pattern is symmetric. */
  static int[] order(SparseMatrix matrix) {
    TwinRows twins = new TwinRows(matrix);
    return twins.expanded(orderOf(twins.graph()));
  }

  private static int[] orderOf(SparseMatrix matrix) {
    NestedDissection dissection = new NestedDissection(matrix);
    dissection.pending.push(IntStream.range(0, matrix.rowCount()).toArray());
    while (!dissection.pending.isEmpty()) {
      dissection.dissect(dissection.pending.pop());
    }
    return dissection.order;
  }

  private void dissect(int[] rows) {
    if (rows.length < SMALLEST_CUT_SET) {
      placeLast(rows);
      return;
    }
    mark(rows, UNREACHED);
    int[] queue = new int[rows.length];
    int reached = search(rows[0], queue, 0);
    if (reached < rows.length) {
      splitComponents(rows, queue, reached);
      return;
    }
    int[] best = rows;
    for (int search = 0; search < SEARCHES; search++) {
      mark(rows, UNREACHED);
      search(search == SEARCHES - 1 ? best[0] : queue[rows.length - 1], queue, 0);
      int[] cut = smallestCut(queue);
      best = cut.length < best.length ? cut : best;
    }
    placeLast(byRisingLength(best));
    mark(best, OUTSIDE);
    pending.push(Arrays.stream(rows).filter(row -> levels[row] != OUTSIDE).toArray());
    mark(rows, OUTSIDE);
  }

  private void splitComponents(int[] rows, int[] queue, int firstEnd) {
    int end = firstEnd;
    pending.push(Arrays.copyOf(queue, end));
    for (int row : rows) {
      if (levels[row] == UNREACHED) {
        int start = end;
        end = search(row, queue, start);
        pending.push(Arrays.copyOfRange(queue, start, end));
      }
    }
    mark(rows, OUTSIDE);
  }

  /** Appends the rows that a root reaches to a queue, level by level, and returns its new end. */
  private int search(int root, int[] queue, int start) {
    int end = start;
    queue[end++] = root;
    levels[root] = 0;
    for (int head = start; head < end; head++) {
      int row = queue[head];
      for (int k = 0; k < graph.length(row); k++) {
        int neighbour = graph.column(row, k);
        if (levels[neighbour] == UNREACHED) {
          levels[neighbour] = levels[row] + 1;
          queue[end++] = neighbour;
        }
      }
    }
    return end;
  }

  /**
   * A level's cut is its rows that touch the next level. Balanced cuts come first, and among them
   * the one with the fewest rows for each that it splits off. Without any cut, it is all the rows.
   */
  private int[] smallestCut(int[] queue) {
    int depth = levels[queue[queue.length - 1]];
    int[] touching = Arrays.stream(queue).filter(this::touchesNextLevel).toArray();
    int[] sizes = new int[depth + 1];
    int[] cuts = new int[depth + 1];
    Arrays.stream(queue).forEach(row -> sizes[levels[row]]++);
    Arrays.stream(touching).forEach(row -> cuts[levels[row]]++);
    Arrays.parallelPrefix(sizes, Integer::sum);
    IntUnaryOperator smallerSide =
        level -> Math.min(sizes[level] - cuts[level], queue.length - sizes[level]);
    return IntStream.range(0, depth)
        .boxed()
        .filter(level -> smallerSide.applyAsInt(level) > 0)
        .min(
            Comparator.comparing(
                    (Integer level) -> smallerSide.applyAsInt(level) < LEAST_BALANCE * queue.length)
                .thenComparingDouble(level -> (double) cuts[level] / smallerSide.applyAsInt(level)))
        .map(level -> Arrays.stream(touching).filter(row -> levels[row] == level).toArray())
        .orElseGet(queue::clone);
  }

  private int[] byRisingLength(int[] rows) {
    return Arrays.stream(rows)
        .boxed()
        .sorted(Comparator.comparingInt(graph::length))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private boolean touchesNextLevel(int row) {
    for (int k = 0; k < graph.length(row); k++) {
      if (levels[graph.column(row, k)] > levels[row]) {
        return true;
      }
    }
    return false;
  }

  private void placeLast(int[] rows) {
    unplaced -= rows.length;
    System.arraycopy(rows, 0, order, unplaced, rows.length);
  }

  private void mark(int[] rows, int level) {
    for (int row : rows) {
      levels[row] = level;
    }
  }
}
