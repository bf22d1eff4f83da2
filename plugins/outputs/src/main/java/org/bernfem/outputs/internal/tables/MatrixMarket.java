package org.bernfem.outputs.internal.tables;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.outputs.internal.files.AtomicFiles;

/**
 * Writes the matrices of a weak form, linearised at the last state, in Matrix Market's coordinate
 * format.
 */
public final class MatrixMarket implements Observer {
  record Settings(
      @Setting(
              help =
                  "The parts of M du/dt + K u = b to write, each as NAME.mtx, without the fixed unknowns.",
              byDefault = "[]")
          List<WeakFormOperator.Matrix> write) {}

  private final List<WeakFormOperator.Matrix> kinds;
  private final OutputFolder folder;
  private final boolean isWriter;

  MatrixMarket(Settings settings, Equation equation, OutputFolder folder, Ranks ranks) {
    kinds = settings.write();
    if (!kinds.isEmpty() && equation.ability(WeakForm.class).isEmpty()) {
      throw new InputException("only a weak form has matrices to write, and this equation is none");
    }
    this.folder = folder;
    isWriter = ranks.rank() == 0;
  }

  @Override
  public void finish(Snapshot snapshot) throws IOException {
    for (WeakFormOperator.Matrix kind : kinds) {
      SparseMatrix matrix =
          snapshot
              .matrix(kind)
              .orElseThrow(() -> new InputException("this scheme assembles no matrices"));
      if (isWriter) {
        AtomicFiles.replace(
            folder.result(kind.name().toLowerCase(Locale.ROOT) + ".mtx"),
            draft -> write(matrix, draft));
      }
    }
  }

  private static void write(SparseMatrix matrix, Path file) throws IOException {
    try (BufferedWriter text = Files.newBufferedWriter(file)) {
      text.write("%%MatrixMarket matrix coordinate real general\n");
      text.write(matrix.rowCount() + " " + matrix.columnCount() + " " + matrix.entryCount() + "\n");
      for (int row = 0; row < matrix.rowCount(); row++) {
        for (int k = 0; k < matrix.length(row); k++) {
          text.write(
              (row + 1) + " " + (matrix.column(row, k) + 1) + " " + matrix.value(row, k) + "\n");
        }
      }
    }
  }
}
