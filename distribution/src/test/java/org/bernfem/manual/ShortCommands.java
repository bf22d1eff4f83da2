package org.bernfem.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bernfem.bench.Answer;
import org.bernfem.cli.Invocation;
import org.bernfem.cli.input.Examples;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Runs commands in this JVM, as if in another working folder, and cuts the heavy ones short. */
final class ShortCommands {
  private static final int TIME_DIVISOR = 200;
  private static final String END = "time.end=";
  private static final String FROM = "initial.from=";
  private static final String FEW_STEPS = "scheme.max_steps=2";
  private static final String CHEAP_EXPERIMENT = "Eigenvalues of the mass matrix";
  private static final String CHEAP_WORKLOAD = "euler quadrilateral p=3 plain";

  /** Many pages run an example just as the test of the examples does. */
  private static final Map<List<String>, Invocation> DONE = new HashMap<>();

  private final Path folder;
  private final List<String> words;

  private ShortCommands(Path folder, List<String> words) {
    this.folder = folder;
    this.words = new ArrayList<>(words);
  }

  static Invocation run(Path folder, List<String> words) throws IOException {
    return new ShortCommands(folder, words).run();
  }

  private Invocation run() throws IOException {
    String command = words.get(0);
    switch (command) {
      case "run" -> shortenRun();
      case "resume" -> shortenEnd();
      case "converge", "compare" -> shortenStudy();
      case "reproduce" -> shortenReproduction();
      case "bench" -> shortenBench();
      default -> {}
    }
    locatePaths();
    if (words.contains("--output")
        || !Set.of("run", "converge", "compare", "bench", "new").contains(command)) {
      return Invocation.of(words.toArray());
    }
    List<String> key = List.copyOf(words);
    Collections.addAll(words, "--output", Files.createTempDirectory(folder, "output").toString());
    return DONE.computeIfAbsent(key, unused -> invoke());
  }

  /** A steady solve that was cut short has done all that was asked. */
  private Invocation invoke() {
    Invocation result = Invocation.of(words.toArray());
    boolean wasCutShort =
        words.contains(FEW_STEPS)
            && result.status() == 3
            && result.err().contains("after max_steps");
    return wasCutShort ? new Invocation(0, "finished two steps", "") : result;
  }

  private void shortenStudy() {
    if (Examples.all().containsKey(words.get(1))) {
      Collections.addAll(words, "--set", END + "0.002");
    }
  }

  /** A case that the page itself gives runs whole. */
  private void shortenRun() throws IOException {
    Path example = Examples.all().get(words.get(1));
    if (example == null) {
      return;
    }
    TomlTable content = Toml.parse(example);
    coarsen(content);
    if (content.contains("time.end")) {
      if (words.stream().noneMatch(word -> word.startsWith(END))) {
        Collections.addAll(words, "--set", END + content.get("time.end"));
      }
      shortenEnd();
    } else if (content.contains("time.steady_tolerance")) {
      Collections.addAll(words, "--set", END + "0.002");
    } else if ("cg-edges".equals(content.get("scheme.type"))) {
      Collections.addAll(words, "--set", FEW_STEPS);
    }
  }

  private void coarsen(TomlTable example) {
    if (example.get("mesh.cells") instanceof TomlArray cells && cells.size() > 1) {
      Collections.addAll(
          words,
          "--set",
          "mesh.cells=" + cells.toList().stream().map("'floor((%s) / 2)'"::formatted).toList());
    }
  }

  private void shortenEnd() {
    words.replaceAll(
        word ->
            word.startsWith(END)
                ? END + "'(%s) / %d'".formatted(word.substring(END.length()), TIME_DIVISOR)
                : word);
  }

  private void shortenReproduction() {
    if (!words.contains("--only") && !words.contains("--list")) {
      Collections.addAll(words, "--only", CHEAP_EXPERIMENT);
    }
  }

  private void shortenBench() {
    int only = words.indexOf("--only");
    if (only >= 0) {
      assertThat(
              Stream.concat(
                  Stream.of(CHEAP_WORKLOAD),
                  Answer.questions(Path.of("examples"), same -> same).stream()
                      .map(Answer.Question::name)))
          .anyMatch(Pattern.compile(words.get(only + 1)).asPredicate());
      words.subList(only, only + 2).clear();
    }
    Collections.addAll(words, "--only", CHEAP_WORKLOAD, "--seconds", "0.1");
  }

  private void locatePaths() {
    for (int k = 1; k < words.size(); k++) {
      Path path = folder.resolve(words.get(k));
      if (words.get(k - 1).equals("--output") || Files.exists(path)) {
        words.set(k, path.toString());
      } else if (words.get(k).startsWith(FROM)) {
        words.set(k, FROM + "'" + folder.resolve(words.get(k).substring(FROM.length())) + "'");
      }
    }
  }
}
