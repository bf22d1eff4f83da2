package org.bernfem.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Uses the packed archive as a newcomer does, in a path with a space. The profile archive runs it.
 */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 15, unit = TimeUnit.MINUTES)
class ArchiveIT {
  private static final String VERSION = System.getProperty("bernfem.version");
  private static final String TOP = "bernfem-" + VERSION;
  private static final Path TAR = Path.of("target", TOP + ".tar.gz").toAbsolutePath();
  private static final Path ZIP = Path.of("target", TOP + ".zip").toAbsolutePath();

  @TempDir Path scratch;
  private Path folder;
  private Path cache;
  private Shell shell;

  @BeforeEach
  void prepareAShell() throws IOException {
    folder = Files.createDirectory(scratch.resolve("my work"));
    cache = scratch.resolve("cache");
    Path usersCache = Path.of(System.getProperty("maven.cache"));
    linkAllBut("org", usersCache, cache);
    linkAllBut("bernfem", usersCache.resolve("org"), cache.resolve("org"));
    shell =
        new Shell(
            folder,
            Map.of(
                "MAVEN_OPTS",
                "-XX:TieredStopAtLevel=1 -Dmaven.repo.local=" + cache,
                "TAR",
                TAR.toString(),
                "ZIP",
                ZIP.toString(),
                "CHECKOUT",
                Page.CHECKOUT.toString(),
                "TOP",
                TOP));
  }

  /** The scratch cache shares the user's libraries, but none of ours, which might be stale. */
  private static void linkAllBut(String name, Path from, Path to) throws IOException {
    Files.createDirectory(to);
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(path -> !path.endsWith(name)).toList()) {
        Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
      }
    }
  }

  /** JUnit would warn of each link. */
  @AfterEach
  void unlinkTheCache() throws IOException {
    try (Stream<Path> entries = Files.walk(cache, 2)) {
      for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  private String unpackedRun(String script) throws IOException, InterruptedException {
    return shell.run("tar xzf \"$TAR\"; PATH=$PWD/$TOP/bin:$PATH\n" + script);
  }

  private static Path artifact(Path repository, String module, String ending) {
    return repository.resolve(
        "org/bernfem/bernfem-%s/%s/bernfem-%1$s-%2$s%s".formatted(module, VERSION, ending));
  }

  private void assertMavenUsedTheArchives(String module) {
    assertThat(artifact(cache, module, ".jar"))
        .hasSameBinaryContentAs(artifact(folder.resolve(TOP + "/repository"), module, ".jar"));
  }

  @Test
  void theZipHoldsWhatTheTarDoes() throws Exception {
    assertThat(
            unpackedRun(
                "unzip -q \"$ZIP\" -d zip; diff -r $TOP zip/$TOP; ls zip; zip/$TOP/bin/bernfem --version"))
        .startsWith(TOP + "\nBernFEM " + VERSION + " on Java " + Runtime.version());
    Path top = folder.resolve(TOP);
    assertThat(top.toFile().list())
        .containsExactlyInAnyOrder("README.md", "bin", "docs", "examples", "lib", "repository");
    assertThat(top.resolve("bin/bernfem.cmd"))
        .content()
        .contains("\r\n")
        .doesNotContainPattern("[^\r]\n");
    for (String module : List.of("api", "core", "toolkit", "testkit")) {
      assertThat(artifact(top.resolve("repository"), module, "-sources.jar")).isNotEmptyFile();
      try (ZipFile javadoc =
          new ZipFile(artifact(top.resolve("repository"), module, "-javadoc.jar").toFile())) {
        assertThat(javadoc.stream().map(ZipEntry::getName))
            .anyMatch(name -> name.endsWith("package-summary.html"))
            .noneMatch(name -> name.contains("/internal/"));
      }
    }
  }

  @Test
  void theMainJobRunsThroughALinkWithNoWarningButJavas() throws Exception {
    String printed =
        unpackedRun("ln -s $TOP/bin/bernfem link; ./link run mach3-cylinder --set time.end=0.005");
    assertThat(printed.replace("WARNING: Using incubator modules: jdk.incubator.vector", ""))
        .contains("finished at t = 0.005")
        .doesNotContainIgnoringCase("warn");
    assertThat(folder.resolve("mach3-cylinder-output/report.html")).isNotEmptyFile();
  }

  @Test
  void theLauncherPassesOnOptionsAndStatus() throws Exception {
    assertThat(
            unpackedRun(
                """
        JAVA_OPTS='-XX:+UseSerialGC -XX:+PrintCommandLineFlags' bernfem run 'no such' || echo status $?
        JAVA_HOME=/nowhere bernfem list || echo status $?
        """))
        .containsSubsequence(
            "+UseSerialGC",
            "error: no such: no such file",
            "status 2",
            "correct JAVA_HOME",
            "status 2");
  }

  @Test
  void aNewProjectBuildsAndRuns() throws Exception {
    assertThat(
            unpackedRun(
                "bernfem new element mine; cd mine; mvn -B package; bernfem run case.toml --plugins target"))
        .containsPattern("Tests run: [1-9]")
        .contains("finished at")
        .doesNotContain("[WARNING]");
    assertMavenUsedTheArchives("testkit");
  }

  @Test
  void aFreshCheckoutBuildsOnceAndServesANewProject() throws Exception {
    String printed =
        shell.run(
            """
      mkdir checkout
      tar c -C "$CHECKOUT" --exclude=target .mvn pom.xml api core plugins distribution | tar x -C checkout
      ln -s checkout/distribution/bernfem link
      ./link new flux mine
      cd mine; mvn -B -q package; ../link run case.toml --plugins target
      """);

    assertThat(printed).containsOnlyOnce("Building BernFEM").contains("finished at");
  }

  /** One script, since a block sets variables for the next. */
  @Test
  void thePageOnInstallingWorksAsPrinted() throws Exception {
    Files.copy(TAR, folder.resolve(TAR.getFileName()));
    StringBuilder script = new StringBuilder();
    List<Page.Block> outputs = new ArrayList<>();
    for (Page.Block block : Page.read(Page.CHECKOUT.resolve("docs/install.md")).blocks()) {
      if (!block.fileName().isEmpty()) {
        block.saveIn(folder);
      } else if (block.language().equals("sh")) {
        script.append(block.text());
      } else {
        assertThat(block.language()).as("no test covers %s", block).isEqualTo("text");
        outputs.add(block);
      }
    }
    String printed = shell.run(script.toString());
    String bySolver = printed.substring(printed.lastIndexOf("incubator"));
    outputs.forEach(block -> block.assertPrintedIn(bySolver));
    assertThat(bySolver).doesNotContainIgnoringCase("warn").doesNotContain("SLF4J");
    assertMavenUsedTheArchives("core");
  }
}
