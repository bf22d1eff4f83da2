package org.bernfem.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bernfem.core.Simulation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs a case. */
public final class CaseOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Changes a key of the case, as in scheme.degree=3. The value is TOML, or a bare word.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "The number of threads; by default one for each processor, which the ranks of a machine share.")
  Optional<Integer> threads = Optional.empty();

  @Mixin DeviceOption device = new DeviceOption();

  @Mixin PluginOption plugins = new PluginOption();

  public List<String> assignments() {
    return List.copyOf(assignments);
  }

  public Simulation applyTo(Simulation simulation) {
    assignments.forEach(simulation::set);
    device.assignment().ifPresent(simulation::set);
    threads.ifPresent(simulation::threads);
    return plugins.applyTo(simulation);
  }
}
