package org.bernfem.cli.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.core.Simulation;
import picocli.CommandLine.Option;

/** The options that say where results go. */
public final class OutputOptions {
  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "The folder for the results; by default a new one in the working directory.")
  Optional<Path> output = Optional.empty();

  @Option(names = "--overwrite", description = "Replaces the results that the folder holds.")
  boolean overwrite;

  /** A run claims its folder itself, since it must keep other runs out. */
  public Simulation applyTo(Simulation simulation, String defaultName) {
    Simulation.IfTaken unasked =
        output.isPresent() ? Simulation.IfTaken.REFUSE : Simulation.IfTaken.NUMBER;
    return simulation.output(
        output.orElse(Path.of(defaultName)), overwrite ? Simulation.IfTaken.OVERWRITE : unasked);
  }

  /**
   * The folder for results other than a run's. It is not made yet.
   *
   * @param mainFile the file that shows that a folder holds such results
   */
  public Path folder(String defaultName, String mainFile) {
    if (output.isEmpty()) {
      return Stream.iterate(1, number -> number + 1)
          .map(number -> Path.of(number == 1 ? defaultName : defaultName + "-" + number))
          .filter(path -> overwrite || !Files.exists(path))
          .findFirst()
          .orElseThrow();
    }
    Path folder = output.get();
    if (Files.isRegularFile(folder)) {
      throw new InputException(folder + ": a file, where the output folder should be");
    }
    if (!overwrite && Files.exists(folder.resolve(mainFile))) {
      throw new InputException(
          folder + ": holds earlier results; choose another output folder, or add --overwrite");
    }
    return folder;
  }
}
