package org.bernfem.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.bernfem.api.ComputationException;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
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

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of threads; by default one for each processor.")
  Optional<Integer> threads = Optional.empty();

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    ProgressDisplay progress = ProgressDisplay.on(err);
    try (Run run = simulation().progress(progress).open();
        Interruption interruption = new Interruption(run::interrupt)) {
      Path folder = run.outputFolder().orElseThrow();
      err.println(
          caseName
              + ": "
              + run.mesh().globalCellCount()
              + " cells, "
              + run.operator().unknowns()
              + " unknowns; writing to "
              + folder);
      Summary summary;
      try (progress) {
        summary = run.run();
      } catch (ComputationException failure) {
        ResultText.printFiles(folder, out);
        throw failure;
      }
      ResultText.print(summary, out);
      ResultText.printFiles(folder, out);
      return summary.status() == Summary.Status.INTERRUPTED ? interruption.exitStatus() : 0;
    }
  }

  private Simulation simulation() {
    Path caseFile = Examples.resolve(caseName);
    Simulation simulation = options.simulation(caseFile);
    threads.ifPresent(simulation::threads);
    Simulation.IfTaken unasked =
        output.isPresent() ? Simulation.IfTaken.REFUSE : Simulation.IfTaken.NUMBER;
    return simulation.output(
        output.orElseGet(() -> Path.of(Examples.nameOf(caseFile) + "-output")),
        overwrite ? Simulation.IfTaken.OVERWRITE : unasked);
  }
}
