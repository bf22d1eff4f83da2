package org.bernfem.core.internal.wiring;

import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.bernfem.api.Spelling;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.casefile.TomlText;

/** Converts the values of a case file to the types of settings. */
record ValueReader(
    CaseFile caseFile, Definitions definitions, BiFunction<Class<?>, Table, Object> pluginBuilder) {
  /** A value, and how the resolved case writes it. */
  record Read(Object value, Node resolved) {}

  Read read(Node node, Type type, SettingKey key) {
    Class<?> raw = SettingKey.raw(type);
    if (raw == List.class) {
      return list(node, SettingKey.argument(type), key);
    }
    if (raw == Path.class) {
      Path path = caseFile.path(new Node.Text(node.origin(), text(node, "a path in quotes")));
      return new Read(path, new Node.Text(node.origin(), path.toString()));
    }
    return SettingKey.pointOf(type)
        .map(point -> plugin(node, point, raw))
        .orElseGet(() -> new Read(plain(node, raw, key), node));
  }

  /** A single value stands for a list of one. */
  private Read list(Node node, Type itemType, SettingKey key) {
    List<Node> items = node instanceof Node.Items list ? list.values() : List.of(node);
    Mistakes mistakes = new Mistakes();
    List<Read> reads = new ArrayList<>();
    items.forEach(item -> mistakes.check(() -> reads.add(read(item, itemType, key))));
    mistakes.throwIfAny();
    List<Node> resolved = reads.stream().map(Read::resolved).toList();
    return new Read(
        reads.stream().map(Read::value).toList(),
        node instanceof Node.Items ? new Node.Items(node.origin(), resolved) : resolved.get(0));
  }

  private Read plugin(Node node, Class<?> point, Class<?> wanted) {
    Table table = node instanceof Table given ? given : Table.ofType(node);
    Object plugin = pluginBuilder.apply(point, table);
    Node name = table.get("type").orElseThrow();
    if (!wanted.isInstance(plugin)) {
      throw name.isNot("a " + wanted.getSimpleName());
    }
    return new Read(plugin, table.entries().size() == 1 ? name : table);
  }

  private Object plain(Node node, Class<?> type, SettingKey key) {
    if (type == double.class || type == Double.class) {
      return number(node, key);
    }
    if (type == int.class || type == Integer.class) {
      double number = number(node, key);
      if (number != (int) number) {
        throw node.isNot(number == Math.rint(number) ? "an integer below 2^31" : "an integer");
      }
      return (int) number;
    }
    if (type == boolean.class || type == Boolean.class) {
      return node instanceof Node.Flag flag
          ? flag.value()
          : choice(node, new TreeMap<>(Map.of("true", true, "false", false)));
    }
    if (type == String.class) {
      return text(node, "a text in quotes");
    }
    if (type == Formula.class) {
      return definitions.formula(node);
    }
    if (type == Expr.class) {
      return definitions.formula(node).expression(List.of());
    }
    if (type.isEnum()) {
      return choice(node, SettingKey.choices(type));
    }
    String problem = "the plugin declares this setting as %s, which Setting does not allow";
    throw node.origin().mistake(problem.formatted(type.getName()));
  }

  private double number(Node node, SettingKey key) {
    double number = definitions.number(node);
    if (!key.admits(number)) {
      String given = node instanceof Node.Text ? Double.toString(number) : TomlText.of(node);
      throw node.origin().mistake("must be " + key.range() + ", but is " + given);
    }
    return number;
  }

  private static Object choice(Node node, Map<String, ?> choices) {
    Set<String> words = choices.keySet();
    String word = text(node, "one of " + String.join(", ", words));
    String unknown = "unknown choice '" + word + "'; " + Spelling.hint(word, words);
    return Table.match(word, words)
        .map(choices::get)
        .orElseThrow(() -> node.origin().mistake(unknown));
  }

  /** A text; an integer counts as one, since groups are named by their numbers. */
  static String text(Node node, String expected) {
    if (node instanceof Node.Text text) {
      return text.value();
    }
    if (node instanceof Node.Whole) {
      return TomlText.of(node);
    }
    throw node.isNot(expected);
  }
}
