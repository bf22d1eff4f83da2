package org.bernfem.toolkit.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Takes rows with the same pattern as one, such as those of an edge at high degree. Their graph is
 * far quicker to order (Ashcraft, "Compressed graphs and the minimum degree algorithm", 1995).
 */
final class TwinRows {
  private final SparseMatrix matrix;
  private final int[] groupOfRow;
  private final List<List<Integer>> groups = new ArrayList<>();

  TwinRows(SparseMatrix matrix) {
    this.matrix = matrix;
    groupOfRow = new int[matrix.rowCount()];
    // Rows whose hashes agree by chance only make the order a little worse.
    Map<Long, Integer> known = new HashMap<>();
    for (int row = 0; row < groupOfRow.length; row++) {
      groupOfRow[row] = known.computeIfAbsent(hash(row), absent -> known.size());
      if (groupOfRow[row] == groups.size()) {
        groups.add(new ArrayList<>());
      }
      groups.get(groupOfRow[row]).add(row);
    }
  }

  private long hash(int row) {
    long hash = 0;
    for (int k = 0; k < matrix.length(row); k++) {
      hash = (hash + matrix.column(row, k) + 1) * 0x9E3779B97F4A7C15L;
    }
    return hash;
  }

  /** The pattern of the groups. */
  SparseMatrix graph() {
    int[][] columns = new int[groups.size()][];
    int[] latest = new int[groups.size()];
    for (int group = 0; group < columns.length; group++) {
      int row = groups.get(group).get(0);
      IntStream.Builder neighbours = IntStream.builder();
      for (int k = 0; k < matrix.length(row); k++) {
        int other = groupOfRow[matrix.column(row, k)];
        if (latest[other] != group + 1) {
          latest[other] = group + 1;
          neighbours.add(other);
        }
      }
      columns[group] = neighbours.build().sorted().toArray();
    }
    double[][] values = Dense.rows(columns, row -> new double[row.length]);
    return SparseMatrix.ofRows(columns.length, columns, values);
  }

  /** The rows, for an order of the groups. */
  int[] expanded(int[] order) {
    return Arrays.stream(order)
        .flatMap(group -> groups.get(group).stream().mapToInt(Integer::intValue))
        .toArray();
  }
}
