package org.bernfem.api.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** An immutable matrix stored by rows, without its zeros. */
public final class SparseMatrix {
  private final int columnCount;
  private final int[][] columns;
  private final double[][] values;

  private SparseMatrix(int columnCount, int[][] columns, double[][] values) {
    this.columnCount = columnCount;
    this.columns = columns;
    this.values = values;
  }

  public static Builder builder(int rowCount, int columnCount) {
    return new Builder(rowCount, columnCount);
  }

  /** The matrix with these rows, of which there is at least one. */
  public static SparseMatrix of(double[][] dense) {
    Builder builder = builder(dense.length, dense[0].length);
    for (int row = 0; row < dense.length; row++) {
      for (int column = 0; column < dense[row].length; column++) {
        builder.add(row, column, dense[row][column]);
      }
    }
    return builder.build();
  }

  public static SparseMatrix diagonal(int size, IntToDoubleFunction entry) {
    Builder builder = builder(size, size);
    for (int k = 0; k < size; k++) {
      builder.add(k, k, entry.applyAsDouble(k));
    }
    return builder.build();
  }

  public static SparseMatrix identity(int size) {
    return diagonal(size, k -> 1);
  }

  public int rowCount() {
    return columns.length;
  }

  public int columnCount() {
    return columnCount;
  }

  /** The number of entries in a row. */
  public int length(int row) {
    return columns[row].length;
  }

  /** The column of a row's k-th entry; columns ascend with k. */
  public int column(int row, int k) {
    return columns[row][k];
  }

  /** The value of a row's k-th entry. */
  public double value(int row, int k) {
    return values[row][k];
  }

  public long entryCount() {
    return Arrays.stream(columns).mapToLong(row -> row.length).sum();
  }

  public double[] apply(double[] input) {
    double[] output = new double[rowCount()];
    for (int row = 0; row < output.length; row++) {
      double sum = 0;
      for (int k = 0; k < columns[row].length; k++) {
        sum += values[row][k] * input[columns[row][k]];
      }
      output[row] = sum;
    }
    return output;
  }

  public SparseMatrix transposed() {
    Builder builder = builder(columnCount, rowCount());
    forEach((row, column, value) -> builder.add(column, row, value));
    return builder.build();
  }

  /** The product of this matrix and one to its right. */
  public SparseMatrix times(SparseMatrix right) {
    Builder builder = builder(rowCount(), right.columnCount);
    forEach(
        (row, inner, value) -> {
          for (int k = 0; k < right.length(inner); k++) {
            builder.add(row, right.column(inner, k), value * right.value(inner, k));
          }
        });
    return builder.build();
  }

  /** Visits the entries row by row. */
  public void forEach(Visitor visitor) {
    for (int row = 0; row < columns.length; row++) {
      for (int k = 0; k < columns[row].length; k++) {
        visitor.visit(row, columns[row][k], values[row][k]);
      }
    }
  }

  /** Receives entries. */
  public interface Visitor {
    void visit(int row, int column, double value);
  }

  /** Sums entries into a matrix. */
  public static final class Builder {
    private final int columnCount;
    private final List<TreeMap<Integer, Double>> rows;

    private Builder(int rowCount, int columnCount) {
      this.columnCount = columnCount;
      rows = Stream.generate(TreeMap<Integer, Double>::new).limit(rowCount).toList();
    }

    public void add(int row, int column, double value) {
      Objects.checkIndex(column, columnCount);
      if (value != 0) {
        rows.get(row).merge(column, value, Double::sum);
      }
    }

    /** Adds a multiple of a block whose first entry lands at the given row and column. */
    public void add(int firstRow, int firstColumn, double factor, SparseMatrix block) {
      block.forEach(
          (row, column, value) -> add(firstRow + row, firstColumn + column, factor * value));
    }

    public SparseMatrix build() {
      int[][] columns = new int[rows.size()][];
      double[][] values = new double[rows.size()][];
      for (int row = 0; row < rows.size(); row++) {
        columns[row] = rows.get(row).keySet().stream().mapToInt(Integer::intValue).toArray();
        values[row] = rows.get(row).values().stream().mapToDouble(Double::doubleValue).toArray();
      }
      return new SparseMatrix(columnCount, columns, values);
    }
  }
}
