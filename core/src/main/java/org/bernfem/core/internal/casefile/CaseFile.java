package org.bernfem.core.internal.casefile;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;

/**
 * A case as a tree.
 *
 * @param folder what its relative paths start from
 */
public record CaseFile(Table root, Path folder) {
  public static CaseFile read(Path file) {
    Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
    return new CaseFile(TomlReader.document(TextFiles.read(file), file.toString()), folder);
  }

  /** A case without a file, whose paths start from the working directory. */
  public static CaseFile parse(String text) {
    return new CaseFile(TomlReader.document(text, "case"), Path.of("").toAbsolutePath());
  }

  /** Applies an assignment such as {@code scheme.degree=3}, adding the tables on its way. */
  public void set(String assignment) {
    Origin origin = new Origin(Origin.OPTION + assignment, "");
    int equals = assignment.indexOf('=');
    if (equals <= 0 || assignment.substring(equals + 1).isBlank()) {
      throw origin.mistake("expected key=value, as in scheme.degree=3");
    }
    List<String> keys;
    try {
      keys = Toml.parseDottedKey(assignment.substring(0, equals).strip());
    } catch (IllegalArgumentException | TomlParseError | AssertionError invalid) {
      throw origin.mistake(
          "expected a dotted key before =, with \"quotes\" round a part that has spaces");
    }
    Table table = root;
    for (String key : keys.subList(0, keys.size() - 1)) {
      origin = origin.child(key);
      String existing = Table.match(key, table.entries().keySet()).orElse(key);
      if (table.get(existing).isEmpty()) {
        table.put(existing, new Table(origin));
      }
      table = table.pluginSection(existing);
    }
    String key = keys.get(keys.size() - 1);
    // Names of the user's own, as in [define], may differ in letter case alone.
    boolean hasFixedKeys =
        keys.size() == 2 && keys.get(0).matches("(?i)mesh|scheme|time|output|kernels");
    table.put(
        hasFixedKeys ? Table.match(key, table.entries().keySet()).orElse(key) : key,
        TomlReader.value(assignment.substring(equals + 1), origin.child(key)));
  }

  /** The absolute path. One from the command line is looked for in the working directory first. */
  public Path path(Node.Text text) {
    // TOML reads the \t of "meshes\tube.msh" as a tab.
    if (text.value().chars().anyMatch(Character::isISOControl)) {
      String problem = "a backslash starts an escape in " + TomlText.of(text);
      throw text.origin().mistake(problem + TomlReader.BACKSLASH_ADVICE);
    }
    try {
      Path given = Path.of(text.value());
      boolean isBesideCase =
          !text.origin().isOption()
              || (!Files.exists(given) && Files.exists(folder.resolve(given)));
      return isBesideCase ? folder.resolve(given) : given.toAbsolutePath();
    } catch (InvalidPathException invalid) {
      throw text.origin().mistake("not a path on this system: " + invalid.getMessage());
    }
  }
}
