package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command under the real launchers, over shared memory and loopback. */
class MpiCommandTest {
  private static final String OPEN_MPI =
      "/usr/bin/mpirun.openmpi --allow-run-as-root --host localhost --oversubscribe --bind-to none"
          + " --mca plm isolated --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo";
  private static final String MPICH =
      "/usr/bin/mpirun.mpich -launcher fork -hosts 127.0.0.1 -localhost 127.0.0.1 -iface lo -genv UCX_TLS self,sm";

  @TempDir Path folder;

  private Invocation launch(String launcher, int ranks, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(launcher.split(" ")));
    assumeTrue(Files.isExecutable(Path.of(command.get(0))));
    command.addAll(
        List.of(
            "-n",
            Integer.toString(ranks),
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("it has ended").isTrue();
      return new Invocation(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private Path sod() throws IOException {
    return Files.writeString(
        folder.resolve("sod.toml"), Folders.SOD.replace("end = 0.1", "end = 0.002"));
  }

  @Test
  void oneLauncherResumesWhatTheOtherBegan() throws IOException, InterruptedException {
    Path results = folder.resolve("results");
    assertThat(launch(OPEN_MPI, 3, "run", sod(), "--output", results).result())
        .containsOnlyOnce("finished at t = 0.002");
    assertThat(launch(MPICH, 2, "resume", results, "--set", "time.end=0.004").result())
        .containsOnlyOnce("finished at t = 0.004");
    assertThat(results.resolve("summary.json"))
        .content()
        .contains("\"ranks\" : 2", "\"cells\" : 30");
  }

  @Test
  void aMistakeIsPrintedOnce() throws IOException, InterruptedException {
    assertThat(launch(OPEN_MPI, 2, "run", sod(), "--set", "scheme.degre=1").complaint(2))
        .containsOnlyOnce("unknown key");
  }

  @Test
  void aFailureWithinAStepEndsAllRanks() throws IOException, InterruptedException {
    Invocation run =
        launch(
            MPICH,
            2,
            "run",
            sod(),
            "--output",
            folder.resolve("results"),
            "--plugins",
            "src/test/resources/Stumbling.java",
            "--set",
            "time.integrator=stumbling");
    assertThat(run.complaint(3)).containsOnlyOnce("failed: a stumble");
  }
}
