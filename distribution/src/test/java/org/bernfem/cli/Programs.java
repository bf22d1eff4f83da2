package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs other programs. A test that needs one which is not installed is skipped. */
final class Programs {
  private Programs() {}

  /** What a command that must succeed has printed, on both streams. */
  static String run(Path folder, List<String> command) throws IOException, InterruptedException {
    String path =
        Path.of(System.getProperty("java.home"), "bin")
            + File.pathSeparator
            + System.getenv("PATH");
    Optional<Path> program =
        Stream.of(path.split(File.pathSeparator, -1))
            .map(entry -> Path.of(entry, command.get(0)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(program.isPresent(), command.get(0) + " is not installed");
    List<String> located = new ArrayList<>(command);
    located.set(0, program.orElseThrow().toString());
    Path log = Files.createTempFile(folder, "printed", ".txt");
    Process process =
        new ProcessBuilder(located)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends", command.get(0)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    String printed = Files.readString(log);
    assertThat(process.exitValue()).as(printed).isZero();
    return printed;
  }
}
