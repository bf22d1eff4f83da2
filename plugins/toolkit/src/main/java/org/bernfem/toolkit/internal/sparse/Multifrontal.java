package org.bernfem.toolkit.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.bernfem.api.linear.SparseMatrix;

/**
 * The factors of a sparse symmetric matrix, definite or not, by the multifrontal method of Duff and
 * Reid (1983). An unknown without a stable pivot waits for the next front.
 */
final class Multifrontal {
  private static final int ABSENT = -1;

  private final List<Front> fronts = new ArrayList<>();
  private final Supernodes runs;
  private boolean isRegular = true;

  /** Factors the matrix with each row and column times its scale, which leaves entries up to 1. */
  Multifrontal(SparseMatrix matrix, double[] scales) {
    runs = new Supernodes(matrix);
    int[] rowInFront = new int[matrix.rowCount()];
    Arrays.fill(rowInFront, ABSENT);
    // Each front waits at the first unknown of its border.
    NavigableMap<Integer, List<Front>> waiting = new TreeMap<>();
    for (int run = 0; run < runs.count(); run++) {
      int start = runs.start(run);
      int end = runs.start(run + 1);
      Map<Integer, List<Front>> due = waiting.headMap(end);
      List<Front> children = due.values().stream().flatMap(List::stream).toList();
      due.clear();
      int[] unknowns = unknowns(matrix, start, end, children, rowInFront);
      int border = (int) Arrays.stream(unknowns).filter(row -> runs.place(row) >= end).count();
      Front front = new Front(unknowns, border);
      for (int place = start; place < end; place++) {
        addRow(matrix, scales, runs.row(place), front, rowInFront);
      }
      children.forEach(child -> front.absorb(child, rowInFront));
      Arrays.stream(unknowns).forEach(row -> rowInFront[row] = ABSENT);
      front.eliminateStably();
      fronts.add(front);
      if (border > 0) {
        waiting
            .computeIfAbsent(runs.place(unknowns[border - 1]), next -> new ArrayList<>())
            .add(front);
      } else {
        isRegular &= front.remaining() == 0;
      }
    }
  }

  /** Those of a run's front, the last to be eliminated first. It notes their rows in it. */
  private int[] unknowns(
      SparseMatrix matrix, int start, int end, List<Front> children, int[] rowInFront) {
    IntStream.Builder places = IntStream.builder();
    IntConsumer include =
        row -> {
          if (rowInFront[row] == ABSENT) {
            rowInFront[row] = 0;
            places.add(-runs.place(row));
          }
        };
    for (int place = start; place < end; place++) {
      int row = runs.row(place);
      include.accept(row);
      for (int k = 0; k < matrix.length(row); k++) {
        if (runs.place(matrix.column(row, k)) > place) {
          include.accept(matrix.column(row, k));
        }
      }
    }
    for (Front child : children) {
      IntStream.range(0, child.remaining()).map(child::unknown).forEach(include);
    }
    int[] unknowns = places.build().sorted().map(negated -> runs.row(-negated)).toArray();
    for (int row = 0; row < unknowns.length; row++) {
      rowInFront[unknowns[row]] = row;
    }
    return unknowns;
  }

  private void addRow(
      SparseMatrix matrix, double[] scales, int row, Front front, int[] rowInFront) {
    for (int k = 0; k < matrix.length(row); k++) {
      int column = matrix.column(row, k);
      if (runs.place(column) >= runs.place(row)) {
        front.add(
            rowInFront[row],
            rowInFront[column],
            scales[row] * matrix.value(row, k) * scales[column]);
      }
    }
  }

  boolean isRegular() {
    return isRegular;
  }

  /** Replaces a right side by its solution. */
  void solve(double[] vector) {
    fronts.forEach(front -> front.forward(vector));
    for (int k = fronts.size() - 1; k >= 0; k--) {
      fronts.get(k).backward(vector);
    }
  }
}
