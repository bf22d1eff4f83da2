package org.bernfem.reproduce;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Words by column, which fill the {@code {column}} gaps in an experiment's texts.
 *
 * @param effort by the stars that the row starts with
 */
record Row(Map<String, String> cells, Effort effort) {
  private static final Pattern GAP = Pattern.compile("\\{(\\w+)}");

  private static final String EMPTY = "-";

  /** Every choice of one row from each table. A table is lines of words, under a line of names. */
  static List<Row> combinations(List<String> tables) {
    List<Row> rows = List.of(new Row(Map.of(), Effort.QUICK));
    for (String table : tables) {
      List<String> lines = table.strip().lines().map(String::strip).toList();
      rows =
          rows.stream()
              .flatMap(row -> lines.stream().skip(1).map(line -> row.with(lines.get(0), line)))
              .toList();
    }
    return rows;
  }

  private Row with(String header, String line) {
    String cellsOnly = line.replaceFirst("^\\*{0,2}", "");
    Effort own = List.of(Effort.values()).get(line.length() - cellsOnly.length());
    List<String> names = words(header);
    List<String> words = words(cellsOnly);
    if (words.size() != names.size()) {
      throw new IllegalArgumentException(
          "the row '" + line + "' does not fit the columns " + names);
    }
    Map<String, String> joined = new HashMap<>(cells);
    for (int column = 0; column < names.size(); column++) {
      joined.put(names.get(column), words.get(column));
    }
    return new Row(joined, effort.includes(own) ? effort : own);
  }

  private static List<String> words(String line) {
    return List.of(line.strip().split("\\s+", -1));
  }

  String fill(String text) {
    return GAP.matcher(text).replaceAll(gap -> Matcher.quoteReplacement(cell(gap.group(1))));
  }

  /** Whether none of a text's gaps stands for an empty cell. */
  boolean canFill(String text) {
    return GAP.matcher(text).results().noneMatch(gap -> cell(gap.group(1)).equals(EMPTY));
  }

  private String cell(String column) {
    return Objects.requireNonNull(cells.get(column), () -> "no table has the column " + column);
  }
}
