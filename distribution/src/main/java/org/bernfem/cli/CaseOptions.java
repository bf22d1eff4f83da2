package org.bernfem.cli;

import java.util.ArrayList;
import java.util.List;
import org.bernfem.core.Simulation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that change a case. */
final class CaseOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Changes a key of the case, as in scheme.degree=3. The value is TOML, or a bare word.")
  List<String> assignments = new ArrayList<>();

  @Mixin PluginOption plugins = new PluginOption();

  Simulation applyTo(Simulation simulation) {
    assignments.forEach(simulation::set);
    plugins.paths.forEach(simulation::plugins);
    return simulation;
  }
}
