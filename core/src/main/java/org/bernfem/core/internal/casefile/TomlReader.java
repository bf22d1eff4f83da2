package org.bernfem.core.internal.casefile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Turns TOML into {@link Node}s. */
public final class TomlReader {
  private static final int MOST_SYNTAX_ERRORS = 5;
  private static final int LONGEST_QUOTE = 80;
  static final String BACKSLASH_ADVICE = "; write a path with / or in 'single quotes'";
  private static final Pattern DECIMAL_COMMA = Pattern.compile("=\\s*[-+]?\\d+,\\d");
  private static final Pattern UNQUOTED = Pattern.compile("^[^=\"']+=[^\"']*[^\"'\\s][^\"']*$");

  private final Function<TomlPosition, String> places;

  private TomlReader(Function<TomlPosition, String> places) {
    this.places = places;
  }

  /** A whole document, which messages call by the given name. */
  public static Table document(String text, String name) {
    Origin origin = new Origin(name, "");
    TomlReader reader = new TomlReader(at -> name + ":" + at.line() + ":" + at.column());
    TomlParseResult result = parse(text, origin);
    Mistakes mistakes = new Mistakes();
    Set<Integer> faultyLines = new HashSet<>();
    for (TomlParseError error : result.errors()) {
      int line = error.position().line();
      if (faultyLines.add(line) && faultyLines.size() <= MOST_SYNTAX_ERRORS) {
        String quoted = text.lines().skip(line - 1L).findFirst().orElse("").strip();
        mistakes.add(reader.place(origin, error.position()).mistake(explain(error, quoted)));
      }
    }
    mistakes.throwIfAny();
    return reader.table(result, origin);
  }

  /** One value: TOML, or else a bare word, or a list of these whose quotes a shell has removed. */
  public static Node value(String text, Origin origin) {
    String word = text.strip();
    TomlParseResult result = parse("value = " + word, origin);
    if (!result.hasErrors() && result.size() == 1) {
      Object value = Objects.requireNonNull(result.get("value"));
      return new TomlReader(at -> origin.place()).node(value, origin);
    }
    if (word.startsWith("[") && word.endsWith("]")) {
      List<String> items = splitAtOuterCommas(word.substring(1, word.length() - 1));
      return new Node.Items(origin, items.stream().map(item -> value(item, origin)).toList());
    }
    if (word.startsWith("[") || word.startsWith("{")) {
      throw origin.mistake(
          "not valid TOML; write a list as [1, 2] and a table as {type = \"name\"}");
    }
    if (word.startsWith("\"") && result.hasErrors()) {
      throw origin.mistake(explain(result.errors().get(0), word));
    }
    return new Node.Text(origin, word);
  }

  private static List<String> splitAtOuterCommas(String text) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int k = 0; k < text.length(); k++) {
      char letter = text.charAt(k);
      if ("([{".indexOf(letter) >= 0) {
        depth++;
      } else if (")]}".indexOf(letter) >= 0) {
        depth--;
      } else if (letter == ',' && depth == 0) {
        parts.add(text.substring(start, k));
        start = k + 1;
      }
    }
    parts.add(text.substring(start));
    return parts;
  }

  private static TomlParseResult parse(String text, Origin origin) {
    try {
      return Toml.parse(text);
    } catch (StackOverflowError tooDeep) {
      throw origin.mistake("lists or tables are nested too deeply");
    } catch (TomlParseError error) {
      throw origin.mistake("not valid TOML: " + error);
    } catch (AssertionError shortEscape) {
      // With assertions on, tomlj fails one on a Unicode escape that lacks its digits.
      throw origin.mistake("not valid TOML: a backslash starts an escape" + BACKSLASH_ADVICE);
    }
  }

  private static String explain(TomlParseError error, String line) {
    String quote = line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line;
    String problem =
        "not valid TOML: " + error.getMessage() + (line.isEmpty() ? "" : ", in: " + quote);
    if (DECIMAL_COMMA.matcher(quote).find()) {
      return problem + "; write decimals with a point, as in 0.5";
    }
    if (line.contains("\\")) {
      return problem + BACKSLASH_ADVICE;
    }
    if (UNQUOTED.matcher(quote).find() && !problem.contains("previously defined")) {
      return problem + "; names and formulas need \"quotes\", and numbers look like 0.5 or 1e-3";
    }
    return problem;
  }

  private Origin place(Origin origin, @Nullable TomlPosition position) {
    return position == null ? origin : origin.at(places.apply(position));
  }

  private Table table(TomlTable source, Origin origin) {
    Table table = new Table(origin);
    for (Map.Entry<String, Object> entry : source.entrySet()) {
      String key = entry.getKey();
      table.put(
          key,
          node(entry.getValue(), place(origin.child(key), source.inputPositionOf(List.of(key)))));
    }
    return table;
  }

  private Node node(Object value, Origin origin) {
    if (value instanceof TomlTable table) {
      return table(table, origin);
    }
    if (value instanceof TomlArray array) {
      IntFunction<Node> item = k -> node(array.get(k), place(origin, array.inputPositionOf(k)));
      return new Node.Items(origin, IntStream.range(0, array.size()).mapToObj(item).toList());
    }
    if (value instanceof String text) {
      return new Node.Text(origin, text);
    }
    if (value instanceof Long whole) {
      return new Node.Whole(origin, whole);
    }
    if (value instanceof Boolean flag) {
      return new Node.Flag(origin, flag);
    }
    if (value instanceof Double decimal && Double.isFinite(decimal)) {
      return new Node.Decimal(origin, decimal);
    }
    throw origin.mistake("expected a finite number, a text or a list, but found " + value);
  }
}
