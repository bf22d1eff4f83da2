package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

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
}
