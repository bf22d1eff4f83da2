package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.bernfem.core.Simulation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs in processes of their own, which write a checkpoint at every step. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 3, unit = TimeUnit.MINUTES)
class KilledRunTest {
  @TempDir static Path shared;
  private static Path caseFile;
  @TempDir Path folder;

  @BeforeAll
  static void runInOneGo() throws IOException {
    caseFile =
        Files.writeString(shared.resolve("sod.toml"), Folders.SOD + "checkpoint_seconds = 0\n");
    Simulation.fromFile(caseFile)
        .set("output.checkpoint_seconds=600")
        .output(shared.resolve("whole"))
        .run();
  }

  private Process start(String shellPrefix, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "sh",
                "-c",
                shellPrefix + "exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:-UsePerfData",
                "--add-modules",
                "jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(shared.resolve("log").toFile())
        .start();
  }

  private Process startRun() throws IOException {
    return start("", "run", caseFile.toString(), "--output", folder.toString());
  }

  private void awaitFrame(int frame, Process process) throws InterruptedException {
    while (process.isAlive() && !Files.exists(folder.resolve("solution_000" + frame + ".vtu"))) {
      Thread.sleep(1);
    }
  }

  private void assertResumes() throws IOException {
    Invocation.of("resume", folder, "--set", "output.checkpoint_seconds=600").result();
    Folders.assertSameResults(folder, shared.resolve("whole"));
  }

  @Test
  void resumesAfterAKillAndAfterASignal() throws IOException, InterruptedException {
    Process first = startRun();
    awaitFrame(1, first);
    assertThat(first.destroyForcibly().waitFor()).isEqualTo(137);
    Process second = start("", "resume", folder.toString());
    awaitFrame(2, second);
    second.destroy();
    assertThat(second.waitFor()).isEqualTo(143);
    assertThat(folder.resolve("summary.json")).content().contains("interrupted");
    assertResumes();
  }

  @Test
  void aResumeThatFindsNoRoomFailsAndLosesNothing() throws IOException, InterruptedException {
    Process first = startRun();
    awaitFrame(1, first);
    first.destroy();
    assertThat(first.waitFor()).isEqualTo(143);
    String spaced =
        "export JAVA_TOOL_OPTIONS='-Djava.io.tmpdir=\""
            + Files.createDirectory(shared.resolve("a b"))
            + "\"'; ";
    assertThat(start("ulimit -f 1; ", "resume", folder.toString()).waitFor()).isEqualTo(3);
    assertThat(
            start(spaced, "resume", folder.toString(), "--set", "output.checkpoint_seconds=600")
                .waitFor())
        .isZero();
    Folders.assertSameResults(folder, shared.resolve("whole"));
  }

  /** The limit lets frames through, but not a checkpoint once its history has grown. */
  @Test
  void resumesAfterAWriteThatFindsNoRoom() throws IOException, InterruptedException {
    Process run =
        start(
            "ulimit -f 40; ",
            "run",
            caseFile.toString(),
            "--output",
            folder.toString(),
            "--set",
            "output.history.rows=4000");
    assertThat(run.waitFor()).isEqualTo(3);
    assertThat(shared.resolve("log")).content().contains("cannot write the checkpoint");
    assertThat(Folders.list(folder.resolve("checkpoints"))).hasSize(2);
    Invocation.of("resume", folder, "--set", "output.history.rows=20").result();
    Folders.assertSameResults(folder, shared.resolve("whole"));
  }
}
