package org.bernfem.cli.running;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.bernfem.cli.input.CaseOptions;
import org.bernfem.core.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bernfem resume}. */
@Command(name = "resume", description = "Goes on from a run's last checkpoint.")
public final class ResumeCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "DIR", description = "The run's output folder.")
  Path folder = Path.of("");

  @Mixin CaseOptions options = new CaseOptions();

  @Override
  public Integer call() {
    return Runner.run(Simulation.resume(folder), options, folder.toString(), spec);
  }
}
