package org.bernfem.outputs.internal.tables;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.stream.Collectors;

/** The text of tables. */
final class Csv {
  private Csv() {}

  static String header(List<String> columns) {
    return columns.stream().map(Csv::quoted).collect(Collectors.joining(",", "", "\n"));
  }

  static String table(List<String> columns, List<double[]> rows) {
    return rows.stream()
        .map(row -> Doubles.join(",", row) + "\n")
        .collect(Collectors.joining("", header(columns), ""));
  }

  /** A spreadsheet would run a name that starts like a formula. */
  private static String quoted(String given) {
    String name = given.matches("(?s)[-=+@\t\r].*") ? "'" + given : given;
    return name.matches("[^,\"\r\n]*") ? name : '"' + name.replace("\"", "\"\"") + '"';
  }
}
