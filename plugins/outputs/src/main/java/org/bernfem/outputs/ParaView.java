package org.bernfem.outputs;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.scheme.Field;

/** Writes a .vtu file for each frame, and solution.pvd, which lists those that are complete. */
final class ParaView implements Observer {
  private static final String COLLECTION =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <VTKFile type="Collection" version="1.0">
      <Collection>
      %s</Collection>
      </VTKFile>
      """;

  private final Mesh mesh;
  private final Path folder;
  private final BezierCells cells;
  private final List<String> entries = new ArrayList<>();
  private long latestStep = -1;

  ParaView(Mesh mesh, Equation equation, OutputFolder folder) {
    this.mesh = mesh;
    this.folder = folder.path();
    cells = new BezierCells(mesh, equation);
  }

  @Override
  public void frame(Snapshot snapshot) throws IOException {
    String name = String.format(Locale.ROOT, "solution_%04d.vtu", entries.size());
    AtomicFiles.replace(folder.resolve(name), draft -> write(snapshot, draft));
    entries.add(
        "<DataSet timestep=\"%s\" part=\"0\" file=\"%s\"/>\n".formatted(snapshot.time(), name));
    latestStep = snapshot.steps();
    AtomicFiles.replace(
        folder.resolve("solution.pvd"), COLLECTION.formatted(String.join("", entries)));
  }

  /** Adds the last good state of a run that stopped between frames. */
  @Override
  public void finish(Snapshot snapshot) throws IOException {
    if (snapshot.steps() > latestStep) {
      frame(snapshot);
    }
  }

  private void write(Snapshot snapshot, Path path) throws IOException {
    Field field = snapshot.field();
    long pointCount = 0;
    long cellCount = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (Patch patch : cells.patches(field, cell)) {
        pointCount += patch.basis().size();
        cellCount++;
      }
    }
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(0);
      VtuFile vtu = new VtuFile(file, cells.fieldNames(), pointCount, cellCount);
      for (int cell = 0; cell < mesh.cellCount(); cell++) {
        cells.convert(field, cell, snapshot.time(), vtu);
      }
      vtu.finish();
    }
  }
}
