package org.bernfem.outputs.internal.tables;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.stream.Collectors;
import org.bernfem.toolkit.internal.text.CsvCells;

/** The text of tables. */
final class Csv {
  private Csv() {}

  static String header(List<String> columns) {
    return columns.stream().map(CsvCells::of).collect(Collectors.joining(",", "", "\n"));
  }

  static String table(List<String> columns, List<double[]> rows) {
    return rows.stream()
        .map(row -> Doubles.join(",", row) + "\n")
        .collect(Collectors.joining("", header(columns), ""));
  }
}
