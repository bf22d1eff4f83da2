package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Saves each tutorial's named blocks, runs its commands, and finds its printed results in theirs.
 */
class TutorialsTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+) ?(\\S*)\\n(.*?)^```");

  @TempDir Path folder;

  static List<Path> tutorials() throws IOException {
    try (Stream<Path> pages = Files.list(Path.of("../docs/tutorials"))) {
      return pages.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("tutorials")
  void worksAsPrinted(Path page) throws Exception {
    Matcher block = BLOCK.matcher(Files.readString(page));
    String printed = "";
    while (block.find()) {
      if (!block.group(2).isEmpty()) {
        Files.writeString(folder.resolve(block.group(2)), block.group(3));
        continue;
      }
      for (String line : block.group(3).lines().toList()) {
        if (block.group(1).equals("sh")) {
          printed = run(List.of(line.split(" ", -1)));
        } else {
          assertThat(printed).containsPattern(pattern(line));
        }
      }
    }
    assertThat(printed).isNotEmpty();
  }

  private static String pattern(String line) {
    return Stream.of(line.split(" +", -1))
        .map(word -> word.equals("...") ? "\\S+" : Pattern.quote(word))
        .collect(Collectors.joining(" +"));
  }

  private String run(List<String> words) throws Exception {
    if (!words.get(0).equals("bernfem")) {
      return Programs.run(
          folder,
          words.stream()
              .map(word -> word.replace("\"LIB/*\"", System.getProperty("java.class.path")))
              .toList());
    }
    List<Object> arguments = new ArrayList<>();
    for (int k = 1; k < words.size(); k++) {
      boolean isPath =
          words.get(k - 1).equals("--output") || words.get(k).matches("\\w+\\.(toml|msh|java)");
      arguments.add(isPath ? folder.resolve(words.get(k)) : words.get(k));
    }
    return Invocation.of(arguments.toArray()).result();
  }
}
