package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaunchersTest {
  private static final Pattern JAVA_OPTION =
      Pattern.compile("-XX:\\+?\\w++(?!\\*)|-D[a-z]+\\.[\\w.]+|--(add|enable)-[\\w-]+");

  private static List<String> optionsOf(String launcher) throws IOException {
    return JAVA_OPTION
        .matcher(Files.readString(Path.of("bin", launcher)))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  @Test
  void windowsGetsTheOptionsOfUnixThatApplyThere() throws IOException {
    List<String> expected = new ArrayList<>(optionsOf("bernfem"));
    expected.removeAll(List.of("-XX:+UseTransparentHugePages", "-XX:UseAVX", "-Dbernfem.terminal"));
    assertThat(optionsOf("bernfem.cmd")).contains("--add-modules").hasSameElementsAs(expected);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPathThatCannotStandOnAClassPathIsRefused(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path home = folder.resolve("12:30");
    Files.createFile(Files.createDirectories(home.resolve("lib")).resolve("bernfem.jar"));
    Path launcher =
        Files.copy(
            Path.of("bin/bernfem"),
            Files.createDirectories(home.resolve("bin")).resolve("bernfem"));
    Process process = new ProcessBuilder("sh", launcher.toString(), "--version").start();
    assertThat(process.getErrorStream())
        .asString(StandardCharsets.UTF_8)
        .contains("the path has a colon");
    assertThat(process.waitFor()).isEqualTo(2);
  }

  /** The options that the launcher gives to a stand-in for Java. */
  private static String launch(Path home, Map<String, String> environment) throws IOException {
    Files.createFile(Files.createDirectories(home.resolve("lib")).resolve("bernfem.jar"));
    Path bin = Files.createDirectories(home.resolve("bin"));
    assertThat(
            Files.writeString(bin.resolve("java"), "#!/bin/sh\necho \"$@\"\n")
                .toFile()
                .setExecutable(true))
        .isTrue();
    ProcessBuilder builder =
        new ProcessBuilder(
            "sh", Files.copy(Path.of("bin/bernfem"), bin.resolve("bernfem")).toString(), "run");
    builder.environment().put("JAVA_HOME", home.toString());
    builder.environment().putAll(environment);
    return new String(builder.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource(
      delimiter = ';',
      value = {
        "PMI_LOCAL_SIZE=5; -XX:MaxRAMPercentage=15.00",
        "SLURM_STEP_TASKS_PER_NODE=3,10(x2),1; -XX:MaxRAMPercentage=7.50",
        "SLURM_STEP_TASKS_PER_NODE=3(x2),10&SLURM_NODEID=1; -XX:MaxRAMPercentage=25.00",
        "JAVA_OPTS=-XX:+UseNUMA -XX:ConcGCThreads=1; -XX:+UseParallelGC"
      })
  void theOptionsFollowTheEnvironment(String environment, String option, @TempDir Path home)
      throws IOException {
    assertThat(
            launch(
                home,
                Splitter.on('&')
                    .withKeyValueSeparator(Splitter.on('=').limit(2))
                    .split(environment)))
        .contains(option);
  }
}
