package org.bernfem.cli.studies;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.bernfem.api.ComputationException;
import org.bernfem.cli.text.Columns;
import org.bernfem.outputs.internal.drawing.Chart;

/** The folder for a study's tables and plots. */
record StudyFolder(Path path) {
  /** Writes one file. */
  interface Content {
    void writeTo(Path file) throws IOException;
  }

  void write(String name, Content content) {
    try {
      content.writeTo(Files.createDirectories(path).resolve(name));
    } catch (IOException failure) {
      throw new ComputationException("cannot write to " + path + ": " + failure, failure);
    }
  }

  /** Writes the whole table as CSV, the shown one as LaTeX, and each chart by its field's name. */
  void write(String name, Columns whole, Columns shown, Map<String, Chart> charts) {
    write(name + ".csv", file -> Files.writeString(file, whole.toCsv()));
    write(name + ".tex", file -> Files.writeString(file, shown.toLatex()));
    charts.forEach(
        (field, chart) ->
            write(name + "-" + field.replaceAll("[^\\w-]", "_") + ".png", chart::save));
  }
}
