package org.bernfem.space.internal.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.internal.graph.DisjointSets;

/**
 * A connected part of a sparse factor. Blocks that are equal but for their place share a kernel.
 *
 * @param inputs the columns, relative to the first
 * @param outputs the rows, relative to the first
 * @param adds for each output, whether an earlier block has written it
 * @param entries the dense block, row by row
 * @param wave blocks of one wave do not depend on each other
 */
record Block(
    List<Integer> inputs,
    List<Integer> outputs,
    List<Boolean> adds,
    List<Double> entries,
    int wave) {

  /** Where one copy of a block starts. */
  record Origin(int input, int output) {}

  double entry(int row, int column) {
    return entries.get(row * inputs.size() + column);
  }

  /** The block's outputs for its inputs. */
  Vec times(Vec values) {
    return inputs.isEmpty() ? Vec.zero(outputs.size()) : EvenOddProduct.of(entries, values);
  }

  long entryCount() {
    return entries.stream().filter(entry -> entry != 0).count();
  }

  /**
   * Splits a factor.
   *
   * @param target where each row goes; rows with one target are summed
   * @return the origins of each distinct block, in an order in which they may run
   */
  static Map<Block, List<Origin>> split(SparseMatrix factor, int[] target) {
    Map<Block, List<Origin>> found = new LinkedHashMap<>();
    Map<Integer, Integer> latestWave = new HashMap<>();
    for (List<Integer> rows : connectedRows(factor, target)) {
      List<Integer> columns =
          rows.stream()
              .flatMap(
                  row ->
                      IntStream.range(0, factor.length(row)).mapToObj(k -> factor.column(row, k)))
              .distinct()
              .sorted()
              .toList();
      Origin origin = new Origin(columns.isEmpty() ? 0 : columns.get(0), target[rows.get(0)]);
      double[] entries = new double[rows.size() * columns.size()];
      for (int local = 0; local < rows.size(); local++) {
        int row = rows.get(local);
        for (int k = 0; k < factor.length(row); k++) {
          int column = Collections.binarySearch(columns, factor.column(row, k));
          entries[local * columns.size() + column] = factor.value(row, k);
        }
      }
      List<Integer> targets = rows.stream().map(row -> target[row]).toList();
      int wave = targets.stream().mapToInt(t -> latestWave.getOrDefault(t, -1)).max().orElse(0) + 1;
      Block block =
          new Block(
              columns.stream().map(column -> column - origin.input()).toList(),
              targets.stream().map(row -> row - origin.output()).toList(),
              targets.stream().map(row -> latestWave.put(row, wave) != null).toList(),
              Arrays.stream(entries).boxed().toList(),
              wave);
      found.computeIfAbsent(block, absent -> new ArrayList<>()).add(origin);
    }
    Map<Block, List<Origin>> ordered = new LinkedHashMap<>();
    found.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> entry.getKey().wave()))
        .forEach(entry -> ordered.put(entry.getKey(), entry.getValue()));
    return ordered;
  }

  private static Collection<List<Integer>> connectedRows(SparseMatrix factor, int[] target) {
    DisjointSets sets = new DisjointSets(target.length + factor.columnCount());
    factor.forEach((row, column, value) -> sets.join(row, target.length + column));
    Map<Integer, List<Integer>> rows = new LinkedHashMap<>();
    for (int row = 0; row < target.length; row++) {
      rows.computeIfAbsent(sets.representative(row), absent -> new ArrayList<>()).add(row);
    }
    return rows.values();
  }
}
