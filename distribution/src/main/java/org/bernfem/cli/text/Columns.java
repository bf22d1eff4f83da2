package org.bernfem.cli.text;

import com.google.common.base.Strings;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bernfem.toolkit.internal.text.CsvCells;

/** Text in aligned columns. */
public final class Columns {
  private final List<List<String>> rows = new ArrayList<>();

  public void add(List<String> cells) {
    rows.add(List.copyOf(cells));
  }

  public void add(String... cells) {
    add(List.of(cells));
  }

  public void print(PrintWriter out) {
    Map<Integer, Integer> widths = new HashMap<>();
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths.merge(column, row.get(column).length(), Math::max);
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        line.append("  ")
            .append(Strings.padEnd(row.get(column), widths.getOrDefault(column, 0), ' '));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  public String toCsv() {
    return text(CsvCells::of, ",", "\n").collect(Collectors.joining());
  }

  /** A tabular whose first row is its heading. */
  public String toLatex() {
    List<String> lines = text(Columns::inLatex, " & ", " \\\\\n").toList();
    String body = String.join("", lines.subList(1, lines.size()));
    return "\\begin{tabular}{%s}\n\\hline\n%s\\hline\n%s\\hline\n\\end{tabular}\n"
        .formatted("r".repeat(rows.get(0).size()), lines.get(0), body);
  }

  private Stream<String> text(UnaryOperator<String> escape, String separator, String end) {
    return rows.stream()
        .map(row -> row.stream().map(escape).collect(Collectors.joining(separator, "", end)));
  }

  private static String inLatex(String cell) {
    return cell.codePoints()
        .mapToObj(
            letter ->
                switch (letter) {
                  case '\\' -> "\\textbackslash{}";
                  case '^' -> "\\textasciicircum{}";
                  case '~' -> "\\textasciitilde{}";
                  case '<', '>' -> "$" + (char) letter + "$";
                  case '[', ']' -> "{" + (char) letter + "}";
                  case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) letter;
                  default -> Character.toString(letter);
                })
        .collect(Collectors.joining());
  }
}
