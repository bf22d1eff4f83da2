package org.bernfem.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A page of the manual, with its code blocks in their order. */
record Page(Path file, String text) {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  private static final Pattern FENCE = Pattern.compile("(?m)^ *(```|~~~)");
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+) ?(\\S*)\\n(.*?)^```$");

  /** An indented block may hold mathematics, but no command, case or class. */
  private static final Pattern INDENTED =
      Pattern.compile("\\n\\n( {4}|\\t)\\s*(\\S*bernfem|mvn|mpirun|java|import|public|\\[)");

  /**
   * A fenced block.
   *
   * @param fileName the word after the language, under which the reader saves the block; or empty
   */
  record Block(String language, String fileName, String text) {
    void saveIn(Path folder) throws IOException {
      Path saved = folder.resolve(fileName);
      Files.createDirectories(saved.getParent());
      Files.writeString(saved, text);
    }

    /** Each line must have been printed. Spacing is free, and "..." stands for any words. */
    void assertPrintedIn(String printed) {
      for (String line : text.lines().toList()) {
        assertThat(printed)
            .containsPattern(
                Stream.of(line.split(" +", -1))
                    .map(word -> word.equals("...") ? "\\S.*?" : Pattern.quote(word))
                    .collect(Collectors.joining(" +")));
      }
    }
  }

  static Page read(Path file) {
    try {
      return new Page(file, Files.readString(file).replace("\r\n", "\n"));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static List<Page> all() throws IOException {
    try (Stream<Path> top = Files.list(CHECKOUT);
        Stream<Path> docs = Files.walk(CHECKOUT.resolve("docs"))) {
      return Stream.concat(top, docs)
          .filter(file -> file.toString().endsWith(".md"))
          .sorted()
          .map(Page::read)
          .toList();
    }
  }

  String name() {
    return file.getFileName().toString().replace(".md", "");
  }

  List<Block> blocks() {
    List<Block> blocks =
        BLOCK
            .matcher(text)
            .results()
            .map(match -> new Block(match.group(1), match.group(2), match.group(3)))
            .toList();
    assertThat(FENCE.matcher(prose()).find() || INDENTED.matcher(prose()).find())
        .as("%s has a block that is indented or names no language, which no test reads", this)
        .isFalse();
    return blocks;
  }

  /** The text outside the blocks. */
  String prose() {
    return BLOCK.matcher(text).replaceAll("");
  }

  @Override
  public String toString() {
    return CHECKOUT.relativize(file).toString();
  }
}
