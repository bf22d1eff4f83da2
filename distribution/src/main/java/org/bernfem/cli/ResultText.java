package org.bernfem.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Summary;

/** The short account of a run on standard output. */
final class ResultText {
  private static final int MOST_PICTURES_NAMED = 12;

  private ResultText() {}

  static void print(Summary summary, PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "%s at t = %s after %d steps (set-up %.1f s, solve %.1f s)%n",
        summary.status(),
        summary.time(),
        summary.steps(),
        summary.seconds().setup(),
        summary.seconds().solve());
    List<String> heading = new ArrayList<>(List.of("field", "min", "max", "integral"));
    if (summary.fields().values().stream().anyMatch(field -> field.errors().isPresent())) {
      heading.addAll(List.of("L1 error", "L2 error", "max error"));
    }
    Columns table = new Columns();
    table.add(heading);
    summary.fields().forEach((name, field) -> table.add(row(name, field)));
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

  static void printFiles(Path folder, PrintWriter out) {
    out.println("Results: " + folder);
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
