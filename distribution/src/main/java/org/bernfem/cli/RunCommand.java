package org.bernfem.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.bernfem.core.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bernfem run}. */
@Command(name = "run", description = "Runs a case file, or a shipped example by name.")
final class RunCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "CASE", description = "A case file, or a name from 'list example'.")
  String caseName = "";

  @Mixin CaseOptions options = new CaseOptions();

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description =
          "The folder for the results; by default the first free one of CASE-output, CASE-output-2 and so on.")
  Optional<Path> output = Optional.empty();

  @Option(names = "--overwrite", description = "Replaces the results that the folder holds.")
  boolean overwrite;

  @Mixin Runner runner = new Runner();

  @Override
  public Integer call() {
    return runner.run(simulation(), caseName, spec);
  }

  private Simulation simulation() {
    Path caseFile = Examples.resolve(caseName);
    Simulation simulation = options.applyTo(Simulation.fromFile(caseFile));
    Simulation.IfTaken unasked =
        output.isPresent() ? Simulation.IfTaken.REFUSE : Simulation.IfTaken.NUMBER;
    return simulation.output(
        output.orElseGet(() -> Path.of(Examples.nameOf(caseFile) + "-output")),
        overwrite ? Simulation.IfTaken.OVERWRITE : unasked);
  }
}
