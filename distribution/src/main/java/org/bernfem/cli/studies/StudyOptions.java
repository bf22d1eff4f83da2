package org.bernfem.cli.studies;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.cli.input.CaseOptions;
import org.bernfem.cli.input.Examples;
import org.bernfem.cli.input.HasJob;
import org.bernfem.cli.input.OutputOptions;
import org.bernfem.core.Simulation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What {@code converge} and {@code compare} share: a case, its variants, and a folder for tables
 * and plots.
 */
final class StudyOptions {
  @Parameters(paramLabel = "CASE", description = "A case file, or a name from 'list example'.")
  String caseName = "";

  @Mixin CaseOptions options = new CaseOptions();

  @Option(
      names = "--variant",
      paramLabel = "KEY=VALUE",
      description =
          "A change that is run beside the others, as after --set. Several changes in one are parted by ;")
  List<String> variants = new ArrayList<>();

  @Mixin OutputOptions output = new OutputOptions();

  /** By their labels; without variants, the case itself under an empty one. */
  Map<String, Simulation> simulations(CommandSpec command) {
    if (HasJob.jobOf(command).rankCount() > 1) {
      throw new InputException(
          "'" + command.name() + "' runs in one process; start it without MPI");
    }
    Map<String, Simulation> all = new LinkedHashMap<>();
    for (String variant : variants.isEmpty() ? List.of("") : variants) {
      Simulation simulation = options.applyTo(Simulation.fromFile(Examples.resolve(caseName)));

      Stream.of(variant.split(";", -1))
          .filter(change -> !change.isBlank())
          .forEach(simulation::set);
      String label = variant.replaceAll("(^|(?<=;))\\s*scheme\\.", " ").strip();
      if (all.put(label, simulation) != null) {
        throw new InputException("the variant '" + label + "' is given twice");
      }
    }
    return all;
  }

  StudyFolder folder(String name) {
    return new StudyFolder(
        output.folder(Examples.nameOf(Examples.resolve(caseName)) + "-" + name, name + ".csv"));
  }
}
