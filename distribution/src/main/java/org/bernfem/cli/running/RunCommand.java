package org.bernfem.cli.running;

import java.nio.file.Path;
import org.bernfem.cli.input.Examples;
import org.bernfem.cli.input.OutputOptions;
import org.bernfem.core.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code bernfem run}. */
@Command(name = "run", description = "Runs a case file, or a shipped example by name.")
public final class RunCommand extends Runner {

  @Parameters(paramLabel = "CASE", description = "A case file, or a name from 'list example'.")
  String caseName = "";

  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    Path caseFile = Examples.resolve(caseName);
    Simulation simulation = Simulation.fromFile(caseFile);
    return run(output.applyTo(simulation, Examples.nameOf(caseFile) + "-output"), caseName);
  }
}
