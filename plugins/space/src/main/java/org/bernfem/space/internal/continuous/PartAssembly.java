package org.bernfem.space.internal.continuous;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.solver.Assembly;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.toolkit.internal.linear.Dense;

/** Sums dense parts into a sparse matrix, at a fixed cost for each of their entries. */
public final class PartAssembly implements Assembly {
  /** What {@link #row} gives for an entry that is left out. */
  public static final int NO_ROW = -1;

  /** About this many entries of the parts are computed at a time, on all threads. */
  private static final int ENTRIES_AT_ONCE = 1 << 18;

  private final Workers workers;
  private final Ranks ranks;
  private final int ownedEntries;
  private final int[] rowOfEntry;
  private final int rowCount;
  private final double[] variables;
  private final SparseMatrix matrix;

  private PartAssembly(
      Workers workers,
      Ranks ranks,
      int ownedEntries,
      int[] rowOfEntry,
      IntUnaryOperator variableOfEntry,
      PartSystem.Parts parts) {
    this.workers = workers;
    this.ranks = ranks;
    this.ownedEntries = ownedEntries;
    this.rowOfEntry = rowOfEntry;
    rowCount = (int) new AllRanks(ranks).max(Arrays.stream(rowOfEntry).max().orElse(NO_ROW)) + 1;
    variables =
        collect(
            IntStream.range(0, rowOfEntry.length).map(variableOfEntry).asDoubleStream().toArray());
    matrix = MatrixExchange.sum(sumOf(parts), ranks);
  }

  /**
   * Assembles on a continuous space. It is collective.
   *
   * @param leftOut the entries of a vector that get no row
   */
  public static PartAssembly of(
      ContinuousSpace space, int width, BitSet leftOut, PartSystem.Parts parts) {
    int owned = space.ownedSize() * width;
    double[] counts = new double[space.ranks().count()];
    counts[space.ranks().rank()] = owned - leftOut.get(0, owned).cardinality();
    space.ranks().sum(counts);
    int firstRow = Math.toIntExact((long) Arrays.stream(counts, 0, space.ranks().rank()).sum());
    int[] rows = numberRows(space, width, leftOut, firstRow);
    return new PartAssembly(
        space.workers(), space.ranks(), owned, rows, entry -> entry % width, parts);
  }

  /** Numbers the rows of a scalar space, and assembles nothing. It is collective. */
  public static PartAssembly numbering(ContinuousSpace space, BitSet leftOut) {
    return of(
        space, 1, leftOut, new PartSystem.Parts(0, part -> new int[0], part -> new double[0]));
  }

  /** Assembles vectors of a size, which one process holds. */
  public static PartAssembly alone(
      int size,
      IntUnaryOperator variableOfEntry,
      BitSet leftOut,
      PartSystem.Parts parts,
      Workers workers) {
    int[] rows = new int[size];
    int next = 0;
    for (int entry = 0; entry < size; entry++) {
      rows[entry] = leftOut.get(entry) ? NO_ROW : next++;
    }
    return new PartAssembly(workers, Ranks.ALONE, size, rows, variableOfEntry, parts);
  }

  /** Each owner numbers its entries, and tells the others through one of its cells. */
  private static int[] numberRows(ContinuousSpace space, int width, BitSet leftOut, int firstRow) {
    int ownedEntries = space.ownedSize() * width;
    int[] unsent = new int[ownedEntries];
    int next = firstRow;
    for (int entry = 0; entry < ownedEntries; entry++) {
      unsent[entry] = leftOut.get(entry) ? 0 : ++next;
    }
    double[] values = space.clearedCellValues(width);
    for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
      for (int k = 0; k < space.layout().element(cell).size() * width; k++) {
        int entry = space.node(cell, k / width) * width + k % width;
        if (entry < ownedEntries) {
          values[space.dof(cell, 0, width) + k * space.layout().lanes()] = unsent[entry];
          unsent[entry] = 0;
        }
      }
    }
    return Arrays.stream(space.sum(values, width)).mapToInt(number -> (int) number - 1).toArray();
  }

  private SparseMatrix sumOf(PartSystem.Parts parts) {
    int[][] rows = new int[parts.count()][];
    Arrays.setAll(rows, part -> Arrays.stream(parts.entries(part)).map(this::row).toArray());
    int[][] columns = pattern(rows);
    double[][] values = Dense.rows(rowCount, row -> new double[columns[row].length]);
    int largest = Stream.of(rows).mapToInt(part -> part.length * part.length).max().orElse(1);
    double[][] computed =
        new double[Math.max(workers.count(), ENTRIES_AT_ONCE / Math.max(largest, 1))][];
    for (int first = 0; first < rows.length; first += computed.length) {
      int offset = first;
      int count = Math.min(computed.length, rows.length - first);
      workers.run(
          count,
          (worker, start, end) ->
              IntStream.range(start, end).forEach(k -> computed[k] = parts.matrix(offset + k)));
      for (int k = 0; k < count; k++) {
        add(rows[first + k], computed[k], columns, values);
      }
    }
    return SparseMatrix.ofRows(rowCount, columns, values);
  }

  /** For each row, the ascending rows of all parts that have it. */
  private int[][] pattern(int[][] rows) {
    int[] starts = new int[rowCount + 1];
    Stream.of(rows)
        .flatMapToInt(Arrays::stream)
        .filter(row -> row != NO_ROW)
        .forEach(row -> starts[row]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] partsOfRows = new int[starts[rowCount]];
    for (int part = 0; part < rows.length; part++) {
      for (int row : rows[part]) {
        if (row != NO_ROW) {
          partsOfRows[--starts[row]] = part;
        }
      }
    }
    int[][] columns = new int[rowCount][];
    int[] latestRow = new int[rowCount];
    Arrays.fill(latestRow, NO_ROW);
    int[] found = new int[rowCount];
    for (int row = 0; row < rowCount; row++) {
      int count = 0;
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        for (int column : rows[partsOfRows[k]]) {
          if (column != NO_ROW && latestRow[column] != row) {
            latestRow[column] = row;
            found[count++] = column;
          }
        }
      }
      Arrays.sort(found, 0, count);
      columns[row] = Arrays.copyOf(found, count);
    }
    return columns;
  }

  /** Takes the part's columns in ascending order, so that each row is walked once. */
  private static void add(int[] rows, double[] part, int[][] columns, double[][] values) {
    long[] order = new long[rows.length];
    Arrays.setAll(order, k -> ((long) rows[k] << Integer.SIZE) + k);
    Arrays.sort(order);
    for (int local = 0; local < rows.length; local++) {
      int position = 0;
      for (int k = 0; rows[local] != NO_ROW && k < order.length; k++) {
        int localColumn = (int) order[k];
        if (rows[localColumn] != NO_ROW) {
          while (columns[rows[local]][position] < rows[localColumn]) {
            position++;
          }
          values[rows[local]][position] += part[local * rows.length + localColumn];
        }
      }
    }
  }

  /** The row of a vector's entry. */
  public int row(int entry) {
    return rowOfEntry[entry];
  }

  @Override
  public SparseMatrix matrix() {
    return matrix;
  }

  @Override
  public int variable(int row) {
    return (int) variables[row];
  }

  @Override
  public double[] collect(double[] vector) {
    double[] byRow = new double[rowCount];
    for (int entry = 0; entry < ownedEntries; entry++) {
      if (rowOfEntry[entry] != NO_ROW) {
        byRow[rowOfEntry[entry]] = vector[entry];
      }
    }
    ranks.sum(byRow);
    return byRow;
  }

  @Override
  public void distribute(double[] byRow, double[] vector) {
    Arrays.setAll(vector, entry -> rowOfEntry[entry] == NO_ROW ? 0 : byRow[rowOfEntry[entry]]);
  }
}
