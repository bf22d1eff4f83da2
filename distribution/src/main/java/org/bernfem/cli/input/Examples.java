package org.bernfem.cli.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;

/** The shipped cases, in the folder {@code examples} of the installation. */
public final class Examples {
  private static final String ENDING = ".toml";

  private Examples() {}

  /** The examples' files, by name. */
  public static Map<String, Path> all() {
    Path folder = Installation.examples();
    Map<String, Path> examples = new TreeMap<>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        files
            .filter(file -> file.toString().endsWith(ENDING))
            .forEach(file -> examples.put(nameOf(file), file));
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
    return examples;
  }

  /** The file that a user means: the one at that path, or else the example of that name. */
  public static Path resolve(String given) {
    Path file = path(given);
    if (Files.exists(file) && !Files.isDirectory(file)) {
      return file;
    }
    Map<String, Path> examples = all();
    Path example = examples.get(given.replaceFirst("\\.toml$", ""));
    if (example == null) {
      throw new InputException(
          given
              + ": no such file, nor an example of that name; "
              + Spelling.hint(given, examples.keySet()));
    }
    return example;
  }

  public static Path path(String given) {
    try {
      return Path.of(given);
    } catch (InvalidPathException invalid) {
      throw new InputException("not a path on this system: " + invalid.getMessage(), invalid);
    }
  }

  /** A case file's name without its ending. */
  public static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** The first line of comment. */
  public static String summaryOf(Path file) {
    return textOf(file)
        .lines()
        .filter(line -> line.startsWith("#"))
        .findFirst()
        .map(line -> line.substring(1).strip())
        .orElse("");
  }

  public static String textOf(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
