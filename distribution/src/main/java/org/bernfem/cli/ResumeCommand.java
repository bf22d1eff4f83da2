package org.bernfem.cli;

import java.util.concurrent.Callable;
import org.bernfem.core.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bernfem resume}. */
@Command(name = "resume", description = "Goes on from a run's last checkpoint.")
final class ResumeCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "DIR", description = "The run's output folder.")
  String folder = "";

  @Mixin CaseOptions options = new CaseOptions();
  @Mixin Runner runner = new Runner();

  @Override
  public Integer call() {
    return runner.run(options.applyTo(Simulation.resume(Examples.path(folder))), folder, spec);
  }
}
