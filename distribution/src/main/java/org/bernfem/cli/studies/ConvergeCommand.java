package org.bernfem.cli.studies;

import com.google.common.collect.Maps;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.bernfem.api.InputException;
import org.bernfem.cli.text.Columns;
import org.bernfem.cli.text.ResultText;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Simulation;
import org.bernfem.core.Study;
import org.bernfem.core.Summary;
import org.bernfem.outputs.internal.drawing.Chart;
import org.bernfem.toolkit.internal.linear.Dense;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bernfem converge}. */
@Command(
    name = "converge",
    description = "Refines a case, and prints and plots its errors and their rates.")
public final class ConvergeCommand implements Runnable {
  private static final String NAME = "convergence";

  /** The norms of an error. */
  enum Norm implements ToDoubleFunction<FieldSummary.Errors> {
    L1,
    L2,
    MAX;

    @Override
    public double applyAsDouble(FieldSummary.Errors errors) {
      return this == L1 ? errors.l1() : this == L2 ? errors.l2() : errors.max();
    }
  }

  @Spec CommandSpec spec = CommandSpec.create();

  @Mixin StudyOptions options = new StudyOptions();

  @Option(names = "--levels", paramLabel = "N", description = "The number of runs; by default 4.")
  int levels = 4;

  @Option(
      names = "--in",
      paramLabel = "WHAT",
      description = "What is refined: h (default), degree or step.")
  Study.Refinement refinement = Study.Refinement.H;

  @Option(
      names = "--norm",
      paramLabel = "NORM",
      description = "The norm that is shown: l1, l2 (default) or max. The CSV file has all.")
  Norm norm = Norm.L2;

  @Override
  public void run() {
    if (levels < 2) {
      throw new InputException("--levels must be at least 2, but is " + levels);
    }
    StudyFolder folder = options.folder(NAME);
    Map<String, Study> studies = new LinkedHashMap<>();
    options
        .simulations(spec)
        .forEach((label, simulation) -> studies.put(label, study(label, simulation)));
    List<String> fields =
        studies.values().stream().flatMap(study -> study.fields().stream()).distinct().toList();
    PrintWriter out = spec.commandLine().getOut();
    out.println(heading(studies));
    Map<String, Chart> charts = new LinkedHashMap<>();
    fields.forEach(field -> charts.put(field, chart(studies, field)));
    Columns shown = table(studies, fields, List.of(norm), "%.3e");
    shown.print(out);
    folder.write(NAME, table(studies, fields, List.of(Norm.values()), "%.10e"), shown, charts);
    ResultText.printFiles(folder.path(), out);
  }

  private static String heading(Map<String, Study> studies) {
    List<String> inexact =
        List.copyOf(Maps.filterValues(studies, study -> !study.isAgainstExact()).keySet());
    if (inexact.isEmpty()) {
      return "Errors against [exact]:";
    }
    return inexact.size() == studies.size()
        ? "Differences from the last level, which overstate the last rate:"
        : "Errors against [exact], but differences from the last level for "
            + String.join(" and ", inexact)
            + ":";
  }

  private Study study(String label, Simulation simulation) {
    PrintWriter err = spec.commandLine().getErr();
    String prefix = label.isEmpty() ? "" : label + " ";
    Function<Summary, String> counts =
        done ->
            ResultText.counted(done.unknowns(), "unknown")
                + ", "
                + ResultText.counted(done.steps(), "step");
    return Study.of(
        simulation, refinement, levels, done -> err.println(prefix + counts.apply(done)));
  }

  private String sizeName() {
    return refinement.name().toLowerCase(Locale.ROOT);
  }

  private Columns table(
      Map<String, Study> studies, List<String> fields, List<Norm> norms, String format) {
    int firstColumn = options.variants.isEmpty() ? 1 : 0;
    List<String> heading = new ArrayList<>(List.of("variant", sizeName(), "unknowns", "steps"));
    for (String field : fields) {
      for (Norm own : normsOf(field, norms)) {
        String rate = refinement == Study.Refinement.DEGREE ? "factor" : "rate";
        String name = field + " " + (isEigenvalue(field) ? "error" : own);
        Collections.addAll(heading, name, norms.size() == 1 ? rate : name + " " + rate);
      }
    }
    Columns table = new Columns();
    table.add(heading.subList(firstColumn, heading.size()));
    for (Map.Entry<String, Study> variant : studies.entrySet()) {
      Study study = variant.getValue();
      for (int level = 0; level < levels; level++) {
        Study.Level own = study.levels().get(level);
        String size = number(refinement == Study.Refinement.DEGREE ? "%.0f" : format, own.size());
        List<String> row = new ArrayList<>(List.of(variant.getKey(), size));
        row.add(Long.toString(own.summary().unknowns()));
        row.add(Long.toString(own.summary().steps()));
        for (String field : fields) {
          boolean has = study.fields().contains(field);
          for (Norm each : normsOf(field, norms)) {
            row.add(has ? number(format, study.error(level, field, each)) : "");
            row.add(has ? number("%.2f", study.rate(level, field, each)) : "");
          }
        }
        table.add(row.subList(firstColumn, row.size()));
      }
    }
    return table;
  }

  private static boolean isEigenvalue(String field) {
    return field.startsWith("eigenvalue ");
  }

  /** The error of a single number is the same in all norms. */
  private static List<Norm> normsOf(String field, List<Norm> norms) {
    return isEigenvalue(field) ? norms.subList(0, 1) : norms;
  }

  private static String number(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "";
  }

  private Chart chart(Map<String, Study> studies, String field) {
    boolean isDegree = refinement == Study.Refinement.DEGREE;
    String across = isDegree ? "unknowns" : sizeName();
    String up = isEigenvalue(field) ? "error" : norm + " error";
    Chart chart = new Chart("convergence of " + field, across, up).logarithmic();
    ToDoubleFunction<Study.Level> size =
        level -> isDegree ? (double) level.summary().unknowns() : level.size();
    for (Map.Entry<String, Study> variant : studies.entrySet()) {
      Study study = variant.getValue();
      boolean has = study.fields().contains(field);
      double[] errors = Dense.vector(levels, k -> has ? study.error(k, field, norm) : Double.NaN);
      chart.add(variant.getKey(), study.levels().stream().mapToDouble(size).toArray(), errors);
    }
    return chart;
  }
}
