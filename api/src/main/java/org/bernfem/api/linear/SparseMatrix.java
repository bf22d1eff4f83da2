package org.bernfem.api.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An immutable matrix of which only some entries in each row are stored. */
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

  /** The matrix with these rows: at least one, and all of one length. */
  public static SparseMatrix of(double[][] dense) {
    Builder builder = builder(dense.length, dense[0].length);
    for (int row = 0; row < dense.length; row++) {
      if (dense[row].length != dense[0].length) {
        throw new IllegalArgumentException(
            "row %d has %d entries, but row 0 has %d"
                .formatted(row, dense[row].length, dense[0].length));
      }
      for (int column = 0; column < dense[row].length; column++) {
        builder.add(row, column, dense[row][column]);
      }
    }
    return builder.build();
  }

  /**
   * The matrix that keeps these arrays without a copy: the caller gives them up, since a later
   * change to them would change the matrix. Each row's columns ascend strictly, with a value for
   * each, which may be zero.
   */
  public static SparseMatrix ofRows(int columnCount, int[][] columns, double[][] values) {
    if (columnCount < 0 || columns.length != values.length) {
      throw new IllegalArgumentException(
          "no matrix has %d columns, with indices for %d rows and values for %d"
              .formatted(columnCount, columns.length, values.length));
    }
    for (int row = 0; row < columns.length; row++) {
      requireRow(row, columnCount, columns[row], values[row]);
    }
    return new SparseMatrix(columnCount, columns, values);
  }

  private static void requireRow(int row, int columnCount, int[] columns, double[] values) {
    if (columns.length != values.length) {
      throw new IllegalArgumentException(
          "row %d has %d columns, but %d values".formatted(row, columns.length, values.length));
    }
    int previous = -1;
    for (int column : columns) {
      if (column <= previous || column >= columnCount) {
        throw new IllegalArgumentException(
            "the columns of row %d must ascend within 0 to %d, but are %s"
                .formatted(row, columnCount - 1, Arrays.toString(columns)));
      }
      previous = column;
    }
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

  /** The product with a vector. Its entries beyond the last column are ignored. */
  public double[] apply(double[] input) {
    double[] output = new double[rowCount()];
    apply(input, output);
    return output;
  }

  /** Writes the product at the start of another array. */
  public void apply(double[] input, double[] output) {
    if (input.length < columnCount || output.length < rowCount()) {
      throw new IllegalArgumentException(
          "a " + shape() + " matrix cannot take " + input.length + " numbers to " + output.length);
    }
    if (input == output && input.length > 0) {
      throw new IllegalArgumentException("a product cannot overwrite its input");
    }
    for (int row = 0; row < columns.length; row++) {
      output[row] = rowTimes(row, input);
    }
  }

  /** The product of one row with a vector. */
  public double rowTimes(int row, double[] input) {
    int[] rowColumns = columns[row];
    double[] rowValues = values[row];
    double sum = 0;
    for (int k = 0; k < rowColumns.length; k++) {
      sum += rowValues[k] * input[rowColumns[k]];
    }
    return sum;
  }

  /** An entry, which is zero if it is not stored. */
  public double get(int row, int column) {
    int k = Arrays.binarySearch(columns[row], column);
    return k < 0 ? 0 : values[row][k];
  }

  /** All entries, by rows. */
  public double[][] dense() {
    double[][] dense = new double[rowCount()][columnCount];
    forEach((row, column, value) -> dense[row][column] = value);
    return dense;
  }

  public SparseMatrix transposed() {
    int[] lengths = new int[columnCount];
    forEach((row, column, value) -> lengths[column]++);
    int[][] rows = new int[columnCount][];
    double[][] entries = new double[columnCount][];
    Arrays.setAll(rows, column -> new int[lengths[column]]);
    Arrays.setAll(entries, column -> new double[lengths[column]]);
    Arrays.fill(lengths, 0);
    forEach(
        (row, column, value) -> {
          rows[column][lengths[column]] = row;
          entries[column][lengths[column]++] = value;
        });
    return new SparseMatrix(rowCount(), rows, entries);
  }

  /** The product of this matrix and one to its right. */
  public SparseMatrix times(SparseMatrix right) {
    if (columnCount != right.rowCount()) {
      throw new IllegalArgumentException("cannot multiply " + shape() + " by " + right.shape());
    }
    int[][] productColumns = new int[rowCount()][];
    double[][] productValues = new double[rowCount()][];
    double[] sums = new double[right.columnCount];
    int[] reached = new int[right.columnCount];
    int[] latestRow = new int[right.columnCount];
    Arrays.fill(latestRow, -1);
    for (int row = 0; row < rowCount(); row++) {
      int count = 0;
      for (int k = 0; k < length(row); k++) {
        int inner = columns[row][k];
        for (int l = 0; l < right.length(inner); l++) {
          int column = right.columns[inner][l];
          if (latestRow[column] != row) {
            latestRow[column] = row;
            sums[column] = 0;
            reached[count++] = column;
          }
          sums[column] += values[row][k] * right.values[inner][l];
        }
      }
      Arrays.sort(reached, 0, count);
      productColumns[row] = Arrays.copyOf(reached, count);
      productValues[row] = Arrays.stream(reached, 0, count).mapToDouble(k -> sums[k]).toArray();
    }
    return new SparseMatrix(right.columnCount, productColumns, productValues);
  }

  /** The sum of this matrix and a multiple of one of the same shape. */
  public SparseMatrix plus(double factor, SparseMatrix other) {
    if (rowCount() != other.rowCount() || columnCount != other.columnCount) {
      throw new IllegalArgumentException("cannot add " + other.shape() + " to " + shape());
    }
    int[][] sumColumns = new int[rowCount()][];
    double[][] sumValues = new double[rowCount()][];
    for (int row = 0; row < rowCount(); row++) {
      int own = row;
      boolean isAlike = Arrays.equals(columns[row], other.columns[row]);
      int[] both =
          isAlike
              ? columns[row]
              : IntStream.concat(Arrays.stream(columns[row]), Arrays.stream(other.columns[row]))
                  .distinct()
                  .sorted()
                  .toArray();
      sumColumns[row] = both;
      sumValues[row] = new double[both.length];
      Arrays.setAll(
          sumValues[row],
          k ->
              isAlike
                  ? values[own][k] + factor * other.values[own][k]
                  : get(own, both[k]) + factor * other.get(own, both[k]));
    }
    return new SparseMatrix(columnCount, sumColumns, sumValues);
  }

  private String shape() {
    return rowCount() + " x " + columnCount;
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
