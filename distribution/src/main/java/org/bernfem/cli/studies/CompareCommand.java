package org.bernfem.cli.studies;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.cli.text.Columns;
import org.bernfem.cli.text.ResultText;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.outputs.internal.drawing.Chart;
import org.bernfem.outputs.internal.pictures.Profile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code bernfem compare}. */
@Command(
    name = "compare",
    description =
        "Runs variants of a case, for tables, an overlaid plot of each field, and each variant's results.")
public final class CompareCommand implements Runnable {
  private static final String NAME = "comparison";

  @Spec CommandSpec spec = CommandSpec.create();

  @Mixin StudyOptions options = new StudyOptions();

  @Override
  public void run() {
    if (options.variants.size() < 2) {
      throw new InputException(
          "give at least two variants, as in --variant scheme.degree=1 --variant scheme.degree=3");
    }
    StudyFolder folder = options.folder(NAME);
    Map<String, Simulation> simulations = options.simulations(spec);
    // A mistake in the last variant should not wait for the others to run.
    simulations.values().forEach(simulation -> simulation.open().close());
    Map<String, Summary> summaries = new LinkedHashMap<>();
    Map<String, Chart> charts = new LinkedHashMap<>();
    simulations.forEach(
        (label, simulation) -> {
          Path own = folder.path().resolve("variant-" + (summaries.size() + 1));
          summaries.put(
              label, run(label, simulation.output(own, Simulation.IfTaken.OVERWRITE), charts));
        });
    PrintWriter out = spec.commandLine().getOut();
    Columns shown = table(summaries, 1, "%.4g");
    shown.print(out);
    folder.write(NAME, table(summaries, Integer.MAX_VALUE, "%.10e"), shown, charts);
    quantities(summaries, "%.6g").ifPresent(table -> table.print(out));
    quantities(summaries, "%.10e")
        .ifPresent(
            table ->
                folder.write(
                    NAME + "-quantities.csv", file -> Files.writeString(file, table.toCsv())));
    ResultText.printFiles(folder.path(), out);
  }

  /** The probes, functionals and forces, with a column for each variant, if there are any. */
  private static Optional<Columns> quantities(Map<String, Summary> summaries, String format) {
    List<Map<String, Double>> all =
        summaries.values().stream().map(CompareCommand::quantities).toList();
    List<String> names = all.stream().flatMap(own -> own.keySet().stream()).distinct().toList();
    Columns table = new Columns();
    table.add(Stream.concat(Stream.of("quantity"), summaries.keySet().stream()).toList());
    names.forEach(
        name ->
            table.add(
                Stream.concat(
                        Stream.of(name),
                        all.stream()
                            .map(
                                own ->
                                    own.containsKey(name)
                                        ? String.format(Locale.ROOT, format, own.get(name))
                                        : ""))
                    .toList()));
    return names.isEmpty() ? Optional.empty() : Optional.of(table);
  }

  private static Map<String, Double> quantities(Summary summary) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    summary
        .fields()
        .forEach(
            (name, field) ->
                IntStream.range(0, field.probes().size())
                    .forEach(
                        k -> numbers.put(name + " at probe " + (k + 1), field.probes().get(k))));
    summary.functionals().forEach((name, functional) -> numbers.put(name, functional.value()));
    summary
        .boundaries()
        .forEach(
            totals ->
                totals
                    .force()
                    .ifPresent(
                        force -> {
                          String suffix =
                              (force.reference().isPresent() ? " coefficient of " : " on ")
                                  + totals.name();
                          numbers.put("drag" + suffix, force.drag() / force.reference().orElse(1));
                          numbers.put("lift" + suffix, force.lift() / force.reference().orElse(1));
                        }));
    return numbers;
  }

  /** A variant that fails is a result too. */
  private Summary run(String label, Simulation simulation, Map<String, Chart> charts) {
    spec.commandLine().getErr().println(label);
    try (Run run = simulation.open()) {
      try {
        run.run();
      } catch (ComputationException failure) {
        spec.commandLine().getErr().println("failed: " + failure.getMessage());
        return run.summary();
      }
      Profile profile = new Profile(run.mesh(), run.equation(), run.field(), run.time());
      String line = run.mesh().dimension() == 1 ? "" : ", through the middle";
      for (String field : profile.fields()) {
        profile.addTo(
            charts.computeIfAbsent(field, name -> new Chart(name + line, "x", name)), label, field);
      }
      return run.summary();
    }
  }

  /** With the first few fields, and all that have errors. */
  private static Columns table(Map<String, Summary> summaries, int fewFields, String format) {
    Columns table = new Columns();
    boolean hasErrors =
        summaries.values().stream()
            .flatMap(summary -> summary.fields().values().stream())
            .anyMatch(field -> field.errors().isPresent());
    List<String> heading =
        new ArrayList<>(
            List.of("variant", "status", "unknowns", "steps", "seconds", "field", "min", "max"));
    if (hasErrors) {
      Collections.addAll(heading, "L1 error", "L2 error");
    }
    table.add(heading);
    for (Map.Entry<String, Summary> variant : summaries.entrySet()) {
      int position = 0;
      for (Map.Entry<String, FieldSummary> field : variant.getValue().fields().entrySet()) {
        if (position++ < fewFields || field.getValue().errors().isPresent()) {
          List<String> row = row(variant.getKey(), variant.getValue(), field.getKey(), format);
          row.addAll(Collections.nCopies(heading.size() - row.size(), ""));
          table.add(row);
        }
      }
    }
    return table;
  }

  private static List<String> row(String label, Summary summary, String name, String format) {
    FieldSummary field = summary.field(name);
    List<String> row = new ArrayList<>(List.of(label, summary.status().toString()));
    Collections.addAll(row, Long.toString(summary.unknowns()), Long.toString(summary.steps()));
    Collections.addAll(row, String.format(Locale.ROOT, "%.2f", summary.seconds().solve()), name);
    List<Double> numbers = new ArrayList<>(List.of(field.min(), field.max()));
    field.errors().ifPresent(errors -> Collections.addAll(numbers, errors.l1(), errors.l2()));
    numbers.forEach(number -> row.add(String.format(Locale.ROOT, format, number)));
    return row;
  }
}
