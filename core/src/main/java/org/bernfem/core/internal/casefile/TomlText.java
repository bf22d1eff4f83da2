package org.bernfem.core.internal.casefile;

import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes {@link Node}s as TOML. */
public final class TomlText {
  private static final String CONTROLS = "\b\t\n\f\r";
  private static final String ESCAPES = "btnfr";

  private TomlText() {}

  /** A whole document, with a section for each table that holds anything. */
  public static String document(Table root) {
    StringBuilder text = new StringBuilder();
    appendSections(root, "", text);
    return text.toString();
  }

  /** A value on one line. Tables with the same entries give the same text. */
  public static String of(Node node) {
    if (node instanceof Node.Text text) {
      return quoted(text.value());
    }
    if (node instanceof Node.Whole whole) {
      return Long.toString(whole.value());
    }
    if (node instanceof Node.Decimal decimal) {
      return Double.toString(decimal.value());
    }
    if (node instanceof Node.Flag flag) {
      return Boolean.toString(flag.value());
    }
    if (node instanceof Node.Items items) {
      return items.values().stream().map(TomlText::of).collect(Collectors.joining(", ", "[", "]"));
    }
    StringJoiner entries = new StringJoiner(", ", "{", "}");
    new TreeMap<>(((Table) node).entries())
        .forEach((key, value) -> entries.add(assignment(key, value)));
    return entries.toString();
  }

  /** A key, in quotes if it needs them. */
  public static String key(String name) {
    return name.matches("[A-Za-z0-9_-]+") ? name : quoted(name);
  }

  private static void appendSections(Table table, String path, StringBuilder text) {
    StringBuilder assignments = new StringBuilder();
    StringBuilder subsections = new StringBuilder();
    for (Map.Entry<String, Node> entry : table.entries().entrySet()) {
      if (entry.getValue() instanceof Table section) {
        String name = (path.isEmpty() ? "" : path + ".") + key(entry.getKey());
        appendSections(section, name, subsections);
      } else {
        assignments.append(assignment(entry.getKey(), entry.getValue())).append('\n');
      }
    }
    if (!assignments.isEmpty() && !path.isEmpty()) {
      text.append("\n[").append(path).append("]\n");
    }
    text.append(assignments).append(subsections);
  }

  private static String assignment(String name, Node value) {
    return key(name) + " = " + of(value);
  }

  private static String quoted(String value) {
    StringBuilder text = new StringBuilder("\"");
    for (int k = 0; k < value.length(); k++) {
      char letter = value.charAt(k);
      if (letter == '"' || letter == '\\') {
        text.append('\\').append(letter);
      } else if (CONTROLS.indexOf(letter) >= 0) {
        text.append('\\').append(ESCAPES.charAt(CONTROLS.indexOf(letter)));
      } else if (Character.isISOControl(letter)) {
        text.append(String.format(Locale.ROOT, "\\u%04X", (int) letter));
      } else {
        text.append(letter);
      }
    }
    return text.append('"').toString();
  }
}
