package org.bernfem.cli.text;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.SolveSummary;
import org.bernfem.core.Summary;

/** The short account of a run on standard output. */
public final class ResultText {
  private static final int MOST_PICTURES_NAMED = 12;

  private ResultText() {}

  public static void print(Summary summary, boolean isSteady, PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "%s %s after %s (set-up %.1f s, solve %.1f s%s)%n",
        summary.status(),
        isSteady ? "the steady solve" : "at t = " + summary.time(),
        counted(summary.steps(), "step"),
        summary.seconds().setup(),
        summary.seconds().solve(),
        summary.device().equals("cpu") ? "" : " on " + summary.device());
    (summary.eigenvalues().isEmpty() ? fields(summary) : modes(summary.eigenvalues())).print(out);
    for (var entry : summary.functionals().entrySet()) {
      String from =
          isSteady ? "" : String.format(Locale.ROOT, ", from %.10g", entry.getValue().initial());
      out.printf(Locale.ROOT, "%s = %.10g%s%n", entry.getKey(), entry.getValue().value(), from);
    }
    printBoundaries(summary, out);
    printSolves(summary.solves(), out);
  }

  /** Such as "1 step" or "2 steps". */
  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static Columns fields(Summary summary) {
    List<String> heading = new ArrayList<>(List.of("field", "min", "max", "integral"));
    if (summary.fields().values().stream().anyMatch(field -> field.errors().isPresent())) {
      heading.addAll(List.of("L1 error", "L2 error", "max error"));
    }
    Columns table = new Columns();
    table.add(heading);
    summary.fields().forEach((name, field) -> table.add(row(name, field)));
    return table;
  }

  private static Columns modes(List<Double> eigenvalues) {
    Columns table = new Columns();
    table.add("mode", "eigenvalue", "its root");
    for (int mode = 0; mode < eigenvalues.size(); mode++) {
      double value = eigenvalues.get(mode);
      table.add(
          Integer.toString(mode + 1),
          String.format(Locale.ROOT, "%.10g", value),
          String.format(Locale.ROOT, "%.10g", Math.sqrt(value)));
    }
    return table;
  }

  private static void printBoundaries(Summary summary, PrintWriter out) {
    if (summary.boundaries().isEmpty()) {
      return;
    }
    Columns table = new Columns();
    String first = summary.fields().keySet().iterator().next();
    List<String> heading =
        List.of("boundary", "outflow of " + first, "drag (coefficient)", "lift (coefficient)");
    boolean hasForces =
        summary.boundaries().stream().anyMatch(totals -> totals.force().isPresent());
    table.add(hasForces ? heading : heading.subList(0, 2));
    for (BoundaryTotals totals : summary.boundaries()) {
      List<String> row =
          new ArrayList<>(
              List.of(totals.name(), String.format(Locale.ROOT, "%.6g", totals.fluxes().get(0))));
      totals
          .force()
          .ifPresent(
              force -> {
                row.add(withCoefficient(force.drag(), force));
                row.add(withCoefficient(force.lift(), force));
              });
      table.add(row);
    }
    table.print(out);
  }

  private static String withCoefficient(double component, BoundaryTotals.Force force) {
    return force.reference().isPresent()
        ? String.format(
            Locale.ROOT, "%.6g (%.4g)", component, component / force.reference().getAsDouble())
        : String.format(Locale.ROOT, "%.6g", component);
  }

  private static void printSolves(Map<String, SolveSummary> solves, PrintWriter out) {
    if (solves.isEmpty()) {
      return;
    }
    Columns table = new Columns();
    table.add("solve", "count", "iterations (min, median, max)", "last residual");
    solves.forEach(
        (name, solve) ->
            table.add(
                name,
                Long.toString(solve.count()),
                solve.min() + ", " + solve.median() + ", " + solve.max(),
                String.format(Locale.ROOT, "%.1e", solve.residual())));
    table.print(out);
  }

  private static List<String> row(String name, FieldSummary field) {
    List<String> row = new ArrayList<>(List.of(name));
    DoubleStream.of(field.min(), field.max(), field.integral())
        .forEach(value -> row.add(String.format(Locale.ROOT, "%.6g", value)));
    field.errors().stream()
        .flatMapToDouble(errors -> DoubleStream.of(errors.l1(), errors.l2(), errors.max()))
        .forEach(value -> row.add(String.format(Locale.ROOT, "%.3e", value)));
    return row;
  }

  public static void printFiles(Path folder, PrintWriter out) {
    out.println("Results: " + folder);
    if (Files.exists(folder.resolve("report.html"))) {
      out.println("Report: " + folder.resolve("report.html"));
    }
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> pictures =
          files.filter(file -> file.toString().endsWith(".png")).sorted().toList();
      pictures.stream()
          .limit(MOST_PICTURES_NAMED)
          .forEach(picture -> out.println("Picture: " + picture));
      if (pictures.size() > MOST_PICTURES_NAMED) {
        out.println("and " + (pictures.size() - MOST_PICTURES_NAMED) + " more pictures");
      }
    } catch (IOException failure) {
      out.println("The folder cannot be listed: " + failure);
    }
  }
}
