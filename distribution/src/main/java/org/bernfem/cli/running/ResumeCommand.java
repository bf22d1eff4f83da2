package org.bernfem.cli.running;

import java.nio.file.Path;
import org.bernfem.core.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code bernfem resume}. */
@Command(name = "resume", description = "Goes on from a run's last checkpoint.")
public final class ResumeCommand extends Runner {

  @Parameters(paramLabel = "DIR", description = "The run's output folder.")
  Path folder = Path.of("");

  @Override
  public Integer call() {
    return run(Simulation.resume(folder), folder.toString());
  }
}
