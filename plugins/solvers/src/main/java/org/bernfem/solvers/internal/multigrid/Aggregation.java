package org.bernfem.solvers.internal.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.linear.SparseMatrix;

/** Joins strongly coupled rows of one variable into the unknowns of a coarser level. */
final class Aggregation {
  private static final int NONE = -1;

  /** A coupling is strong from this share of its row's strongest. */
  private static final double STRENGTH = 0.3;

  /** The damping of the Jacobi step that smooths the prolongation, over Gershgorin's bound. */
  private static final double DAMPING = 4.0 / 3;

  private final SparseMatrix matrix;
  private final IntUnaryOperator variableOfRow;
  private final int[][] strong;
  private final int[] aggregateOfRow;
  private final List<Integer> roots = new ArrayList<>();

  Aggregation(SparseMatrix matrix, IntUnaryOperator variableOfRow) {
    this.matrix = matrix;
    this.variableOfRow = variableOfRow;
    strong = new int[matrix.rowCount()][];
    Arrays.setAll(strong, this::strongNeighbours);
    aggregateOfRow = new int[strong.length];
    Arrays.fill(aggregateOfRow, NONE);
    for (int row = 0; row < strong.length; row++) {
      if (strong[row].length > 0
          && isFree(row)
          && Arrays.stream(strong[row]).allMatch(this::isFree)) {
        aggregateOfRow[row] = roots.size();
        Arrays.stream(strong[row]).forEach(neighbour -> aggregateOfRow[neighbour] = roots.size());
        roots.add(row);
      }
    }
    joinNeighbours();
  }

  private boolean isFree(int row) {
    return aggregateOfRow[row] == NONE;
  }

  /** Only couplings of the sign opposite to the diagonal's make an error smooth along them. */
  private int[] strongNeighbours(int row) {
    double sign = -Math.signum(matrix.get(row, row));
    int[] entries =
        IntStream.range(0, matrix.length(row))
            .filter(k -> isAlike(row, matrix.column(row, k)))
            .toArray();
    double strongest =
        Arrays.stream(entries).mapToDouble(k -> sign * matrix.value(row, k)).max().orElse(0);
    return Arrays.stream(entries)
        .filter(k -> strongest > 0 && sign * matrix.value(row, k) >= STRENGTH * strongest)
        .map(k -> matrix.column(row, k))
        .toArray();
  }

  private boolean isAlike(int row, int column) {
    return variableOfRow.applyAsInt(row) == variableOfRow.applyAsInt(column);
  }

  /** A row without strong couplings joins no aggregate: the smoother alone takes care of it. */
  private void joinNeighbours() {
    int[] first = aggregateOfRow.clone();
    for (int row = 0; row < strong.length; row++) {
      double strongest = 0;
      for (int neighbour : strong[row]) {
        double coupling = Math.abs(matrix.get(row, neighbour));
        if (first[row] == NONE && first[neighbour] != NONE && coupling > strongest) {
          strongest = coupling;
          aggregateOfRow[row] = first[neighbour];
        }
      }
    }
  }

  /** The variable of each aggregate. */
  IntUnaryOperator variables() {
    int[] variables = roots.stream().mapToInt(variableOfRow::applyAsInt).toArray();
    return aggregate -> variables[aggregate];
  }

  SparseMatrix prolongation() {
    int[][] columns = new int[strong.length][];
    double[][] ones = new double[strong.length][];
    double[] one = {1};
    Arrays.setAll(columns, row -> isFree(row) ? new int[0] : new int[] {aggregateOfRow[row]});
    Arrays.setAll(ones, row -> isFree(row) ? new double[0] : one);
    return smoothing().times(SparseMatrix.ofRows(roots.size(), columns, ones));
  }

  /**
   * A Jacobi step with the strong couplings. The weak ones go to the diagonal, to keep the row's
   * sum.
   */
  private SparseMatrix smoothing() {
    int[][] columns = new int[strong.length][];
    double[][] values = new double[strong.length][];
    Arrays.setAll(
        columns,
        row -> IntStream.concat(Arrays.stream(strong[row]), IntStream.of(row)).sorted().toArray());
    Arrays.setAll(values, row -> smoothingRow(row, columns[row]));
    return SparseMatrix.ofRows(strong.length, columns, values);
  }

  private double[] smoothingRow(int row, int[] columns) {
    double sum = 0;
    for (int k = 0; k < matrix.length(row); k++) {
      sum += isAlike(row, matrix.column(row, k)) ? matrix.value(row, k) : 0;
    }
    double couplings =
        Arrays.stream(strong[row]).mapToDouble(column -> matrix.get(row, column)).sum();
    double diagonal = sum - couplings;
    double bound = Math.abs(diagonal) + Math.abs(couplings);
    double factor = bound == 0 ? 0 : Math.copySign(DAMPING / bound, matrix.get(row, row));
    return Arrays.stream(columns)
        .mapToDouble(
            column -> column == row ? 1 - factor * diagonal : -factor * matrix.get(row, column))
        .toArray();
  }
}
