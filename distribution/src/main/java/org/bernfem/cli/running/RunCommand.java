package org.bernfem.cli.running;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.bernfem.cli.input.CaseOptions;
import org.bernfem.cli.input.Examples;
import org.bernfem.cli.input.OutputOptions;
import org.bernfem.core.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bernfem run}. */
@Command(name = "run", description = "Runs a case file, or a shipped example by name.")
public final class RunCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "CASE", description = "A case file, or a name from 'list example'.")
  String caseName = "";

  @Mixin CaseOptions options = new CaseOptions();

  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    Path caseFile = Examples.resolve(caseName);
    Simulation simulation = Simulation.fromFile(caseFile);
    return Runner.run(
        output.applyTo(simulation, Examples.nameOf(caseFile) + "-output"), options, caseName, spec);
  }
}
