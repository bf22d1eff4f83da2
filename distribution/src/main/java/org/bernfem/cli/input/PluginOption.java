package org.bernfem.cli.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bernfem.core.Simulation;
import picocli.CommandLine.Option;

/** The option of every command that reads a case or lists plugins. */
public final class PluginOption {
  @Option(
      names = "--plugins",
      paramLabel = "PATH",
      description = "A jar, a .java file or a folder of either, with further plugins.")
  List<Path> paths = new ArrayList<>();

  public List<Path> paths() {
    return List.copyOf(paths);
  }

  public Simulation applyTo(Simulation simulation) {
    paths.forEach(simulation::plugins);
    return simulation;
  }
}
