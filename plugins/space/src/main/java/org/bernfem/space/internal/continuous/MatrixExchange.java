package org.bernfem.space.internal.continuous;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.parallel.Ranks;

/** Gives every rank the sum of all ranks' matrices. */
public final class MatrixExchange {
  private MatrixExchange() {}

  /** The sum in the order of the ranks, so that all get the same bits. It is collective. */
  public static SparseMatrix sum(SparseMatrix own, Ranks ranks) {
    if (ranks.count() == 1) {
      return own;
    }
    int[][] columns = new int[own.rowCount()][0];
    double[][] values = new double[own.rowCount()][0];
    for (byte[] message : ranks.allToAll(Collections.nCopies(ranks.count(), packed(own)))) {
      ByteBuffer rows = ByteBuffer.wrap(message);
      while (rows.hasRemaining()) {
        int row = rows.getInt();
        Map<Integer, Double> entries = new TreeMap<>();
        for (int k = 0; k < columns[row].length; k++) {
          entries.put(columns[row][k], values[row][k]);
        }
        for (int left = rows.getInt(); left > 0; left--) {
          entries.merge(rows.getInt(), rows.getDouble(), Double::sum);
        }
        columns[row] = entries.keySet().stream().mapToInt(Integer::intValue).toArray();
        values[row] = entries.values().stream().mapToDouble(Double::doubleValue).toArray();
      }
    }
    return SparseMatrix.ofRows(own.columnCount(), columns, values);
  }

  private static byte[] packed(SparseMatrix matrix) {
    int[] rows = IntStream.range(0, matrix.rowCount()).filter(k -> matrix.length(k) > 0).toArray();
    long size =
        2L * Integer.BYTES * rows.length + (Integer.BYTES + Double.BYTES) * matrix.entryCount();
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(size));
    for (int row : rows) {
      bytes.putInt(row).putInt(matrix.length(row));
      for (int k = 0; k < matrix.length(row); k++) {
        bytes.putInt(matrix.column(row, k)).putDouble(matrix.value(row, k));
      }
    }
    return bytes.array();
  }
}
