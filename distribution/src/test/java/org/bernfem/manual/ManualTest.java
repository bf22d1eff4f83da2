package org.bernfem.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.bernfem.cli.Invocation;
import org.bernfem.cli.input.Examples;
import org.bernfem.reproduce.Finding;
import org.bernfem.reproduce.WrittenExperiments;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tomlj.Toml;

/**
 * Runs every example, and does what each page of the manual says. A block is
 *
 * <ul>
 *   <li>saved, if its fence gives a file name; a later block must then use that name;
 *   <li>run by bash, if it is {@code sh};
 *   <li>looked for in what the last commands printed, if it is {@code text};
 *   <li>run as a case, if it is {@code toml}, with the sections that it lacks taken from the page's
 *       {@code around.toml};
 *   <li>put into the page's {@code Around.java}, if it is {@code java}, and run by {@code java.sh}.
 * </ul>
 *
 * Any other block fails. The files that a page presupposes are in {@code resources/manual/PAGE}.
 */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class ManualTest {
  private static final Path FIXTURES = Path.of("src/test/resources/manual");

  /** One process stands in for a launcher's ranks; MpiCommandTest starts real ones. */
  private static final String STAND_INS =
      """
      bernfem() { delegate bernfem "$@"; }
      distribution/bernfem() { bernfem "$@"; }
      bin/bernfem() { bernfem "$@"; }
      mvn() { delegate mvn "$@"; }
      mpirun() { [ "$1" = -n ]; shift 2; "$@"; }
      srun() { while [[ $1 == --* ]]; do shift; done; [[ $1 == */bernfem ]]; shift; bernfem "$@"; }
      java() { command java "${@/#LIB\\/\\*/$TEST_CLASS_PATH}"; }
      """;

  @TempDir Path folder;
  private Page page;

  static Set<String> examples() {
    return Examples.all().keySet();
  }

  /** ArchiveIT follows the page on installing. */
  static Stream<Page> pages() throws IOException {
    return Page.all().stream()
        .filter(page -> !page.name().equals("install") && !page.blocks().isEmpty());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleRuns(String name) throws IOException {
    assertThat(ShortCommands.run(folder, List.of("run", name)).result())
        .startsWith("finished")
        .doesNotContain("NaN");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void aPageWorksAsPrinted(Page page) throws Exception {
    this.page = page;
    copyFixtures();
    List<Page.Block> blocks = page.blocks();
    String printed = Files.exists(folder.resolve("before.sh")) ? run(". ./before.sh") : "";
    for (int k = 0; k < blocks.size(); k++) {
      Page.Block block = blocks.get(k);
      if (!block.fileName().isEmpty()) {
        assertIsUsed(block, blocks.subList(k + 1, blocks.size()));
        block.saveIn(folder);
        continue;
      }
      switch (block.language()) {
        case "sh" -> printed = run(block.text());
        case "text" -> block.assertPrintedIn(printed);
        case "toml" -> runToml(block.text());
        case "java" -> runJava(block.text());
        default -> fail("no test covers this block of %s:%n%s", page, block.text());
      }
    }
  }

  private void copyFixtures() throws IOException {
    Path fixtures = FIXTURES.resolve(page.name());
    if (Files.isDirectory(fixtures)) {
      try (Stream<Path> files = Files.list(fixtures)) {
        for (Path file : files.toList()) {
          Files.copy(file, folder.resolve(file.getFileName()));
        }
      }
    }
  }

  /** A case that no block runs is run here. */
  private void assertIsUsed(Page.Block saved, List<Page.Block> later) throws Exception {
    if (later.stream().noneMatch(block -> block.text().contains(saved.fileName()))) {
      assertThat(saved.language()).as("no block uses %s", saved.fileName()).isEqualTo("toml");
      runToml(saved.text());
    }
  }

  private String run(String script) throws IOException, InterruptedException {
    Map<String, String> environment =
        Map.of(
            "TEST_CLASS_PATH", System.getProperty("java.class.path"),
            "PAGE", page.file().toString(),
            "SLURM_SUBMIT_DIR", folder.toString(),
            "SLURM_CPUS_PER_TASK", "1");
    return new Shell(folder, environment, ManualTest::standIn).run(STAND_INS + script);
  }

  private static Invocation standIn(Path workingFolder, List<String> words) throws IOException {
    if (words.get(0).equals("bernfem")) {
      return ShortCommands.run(workingFolder, words.subList(1, words.size()));
    }
    assertThat(Page.CHECKOUT.resolve(".ci/run"))
        .content()
        .as("a build cannot run itself, so CI must run this")
        .contains(String.join(" ", words));
    return new Invocation(0, "", "");
  }

  private void runToml(String text) throws Exception {
    if (text.contains("[[experiment]]")) {
      assertThat(WrittenExperiments.verdictsOf(text)).containsOnly(Finding.Verdict.PASS);
      return;
    }
    Set<String> given = Toml.parse(text).keySet();
    StringBuilder whole = new StringBuilder(text);
    Path around = folder.resolve("around.toml");
    if (Files.exists(around) && !given.containsAll(Set.of("mesh", "equation"))) {
      for (String section : Files.readString(around).split("(?m)^(?=\\[)", -1)) {
        if (Collections.disjoint(given, Toml.parse(section).keySet())) {
          whole.append(section);
        }
      }
    }
    Path file = Files.writeString(Files.createTempFile(folder, "block", ".toml"), whole);
    assertThat(run("bernfem run " + file.getFileName())).contains("finished");
  }

  private void runJava(String text) throws Exception {
    Path around = folder.resolve("Around.java");
    assertThat(around).as("the class around this block:%n%s", text).exists();
    Files.writeString(
        folder.resolve("Block.java"), Files.readString(around).replace("// The block.", text));
    assertThat(run(". ./java.sh")).contains("finished");
  }
}
