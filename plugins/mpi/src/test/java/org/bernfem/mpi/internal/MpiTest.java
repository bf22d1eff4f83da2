package org.bernfem.mpi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Real processes under both MPIs, on shared memory and loopback only. Skipped without them. */
class MpiTest {
  enum Launcher {
    OPEN_MPI(
        "mpirun.openmpi",
        "--host localhost --oversubscribe --bind-to none --mca plm isolated --mca pml ob1"
            + " --mca btl self,vader --mca oob_tcp_if_include lo"),
    MPICH(
        "mpirun.mpich",
        "-launcher fork -hosts 127.0.0.1 -localhost 127.0.0.1 -iface lo -genv UCX_TLS self,sm");

    private final String program;
    private final String options;

    Launcher(String program, String options) {
      this.program = "/usr/bin/" + program;
      this.options = options;
    }
  }

  private record Outcome(int status, String text) {}

  @TempDir Path folder;

  private Outcome launch(Launcher launcher, int count, String task, Map<String, String> environment)
      throws IOException, InterruptedException {
    assumeTrue(Files.isExecutable(Path.of(launcher.program)));
    List<String> command = new ArrayList<>(List.of(launcher.program));
    command.addAll(List.of(launcher.options.split(" ")));
    if (launcher == Launcher.OPEN_MPI && System.getProperty("user.name").equals("root")) {
      command.add("--allow-run-as-root");
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    command.addAll(List.of("-n", Integer.toString(count), java, "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(RankProgram.class.getName(), task));
    Path log = folder.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      boolean ended = process.waitFor(2, TimeUnit.MINUTES);
      assertThat(ended).as(Files.readString(log)).isTrue();
      return new Outcome(process.exitValue(), Files.readString(log));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  @ParameterizedTest
  @EnumSource(Launcher.class)
  void fourRanksKeepTheContract(Launcher launcher) throws Exception {
    Outcome outcome = launch(launcher, 4, "contract", Map.of());
    for (int rank = 0; rank < 4; rank++) {
      assertThat(outcome.text()).contains("rank " + rank + " of 4");
    }
    assertThat(outcome.status()).as(outcome.text()).isZero();
  }

  @ParameterizedTest
  @EnumSource(Launcher.class)
  void anyThreadCanEndAllRanks(Launcher launcher) throws Exception {
    Outcome outcome = launch(launcher, 2, "abort", Map.of());
    assertThat(outcome.status()).as(outcome.text()).isEqualTo(3);
  }

  @Test
  void namesAMissingLibrary() throws Exception {
    String missing = folder.resolve("libmpi.so").toString();
    assertThat(
            launch(Launcher.MPICH, 2, "contract", Map.of(Launch.LIBRARY_VARIABLE, missing)).text())
        .contains("refused: the run was started by MPICH's mpirun", missing);
  }

  @Test
  void refusesTheOtherLaunchersLibrary() throws Exception {
    assumeTrue(Files.isExecutable(Path.of(Launcher.MPICH.program)));
    Map<String, String> mpich =
        Map.of(Launch.LIBRARY_VARIABLE, "libmpich.so.12", "UCX_TLS", "self,sm");
    assertThat(launch(Launcher.OPEN_MPI, 2, "contract", mpich).text())
        .contains("started 2 processes, but mpich finds 1");
  }
}
