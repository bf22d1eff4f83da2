package org.bernfem.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.core.Simulation;
import org.bernfem.outputs.Chart;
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

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description =
          "The folder for the tables and plots; by default a new one, named after the case.")
  Optional<Path> output = Optional.empty();

  @Option(
      names = "--overwrite",
      description = "Replaces the tables and plots that the folder holds.")
  boolean overwrite;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of threads; by default one for each processor.")
  Optional<Integer> threads = Optional.empty();

  /** By their labels; without variants, the case itself under an empty one. */
  Map<String, Simulation> simulations(CommandSpec command) {
    if (((Main) command.root().userObject()).job().rankCount() > 1) {
      throw new InputException(
          "'" + command.name() + "' runs in one process; start it without MPI");
    }
    Map<String, Simulation> all = new LinkedHashMap<>();
    for (String variant : variants.isEmpty() ? List.of("") : variants) {
      Simulation simulation = options.applyTo(Simulation.fromFile(Examples.resolve(caseName)));
      threads.ifPresent(simulation::threads);
      Stream.of(variant.split(";", -1))
          .filter(change -> !change.isBlank())
          .forEach(simulation::set);
      all.put(variant.replaceAll("(^|(?<=;))\\s*scheme\\.", " ").strip(), simulation);
    }
    return all;
  }

  /** The folder, which is not made yet. One that holds a table of this name is refused. */
  Path folder(String name) {
    if (output.isEmpty()) {
      String stem = Examples.nameOf(Examples.resolve(caseName)) + "-" + name;
      return Stream.iterate(1, number -> number + 1)
          .map(number -> Path.of(number == 1 ? stem : stem + "-" + number))
          .filter(path -> overwrite || !Files.exists(path))
          .findFirst()
          .orElseThrow();
    }
    if (Files.isRegularFile(output.get())) {
      throw new InputException(output.get() + ": a file, where the output folder should be");
    }
    if (!overwrite && Files.exists(output.get().resolve(name + ".csv"))) {
      throw new InputException(
          output.get()
              + ": holds earlier results; choose another output folder, or add --overwrite");
    }
    return output.get();
  }

  /** Writes a table as CSV and LaTeX, and each chart by its field's name. */
  static void write(
      Path folder,
      String name,
      Columns all,
      Columns shown,
      Map<String, Chart> charts,
      PrintWriter out) {
    shown.print(out);
    try {
      Files.createDirectories(folder);
      Files.writeString(folder.resolve(name + ".csv"), all.toCsv());
      Files.writeString(folder.resolve(name + ".tex"), shown.toLatex());
      for (Map.Entry<String, Chart> chart : charts.entrySet()) {
        chart
            .getValue()
            .save(folder.resolve(name + "-" + chart.getKey().replaceAll("[^\\w-]", "_") + ".png"));
      }
    } catch (IOException failure) {
      throw new ComputationException("cannot write to " + folder + ": " + failure, failure);
    }
    ResultText.printFiles(folder, out);
  }
}
