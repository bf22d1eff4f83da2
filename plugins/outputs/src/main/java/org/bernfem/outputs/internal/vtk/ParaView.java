package org.bernfem.outputs.internal.vtk;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.FurtherFields;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Field;
import org.bernfem.outputs.internal.files.AtomicFiles;
import org.bernfem.outputs.internal.files.FrameWriting;
import org.bernfem.outputs.internal.sampling.Derivatives;
import org.bernfem.outputs.internal.sampling.LockedField;
import org.bernfem.outputs.internal.sampling.ShownFields;

/** Writes each frame as a .vtu file, or on several ranks as a .pvtu file and a folder of pieces. */
public final class ParaView implements Observer {
  /** A thread converts cells with about so many points, before all are written in their order. */
  private static final long POINTS_OF_A_BLOCK = 8192;

  record Settings(
      @Setting(
              help =
                  "'lagrange' holds values at the nodes of high-order cells, 'bezier' coefficients, and 'linear' small straight cells between those nodes.",
              byDefault = "lagrange")
          CellKind cells,
      @Setting(help = Derivatives.HELP, byDefault = "0", atLeast = 0, atMost = 2) int derivatives,
      @Setting(
              help =
                  "In 1D and 2D: halves the cells this often, and writes their control nets as straight cells.",
              atLeast = 0,
              atMost = 5)
          Optional<Integer> subdivisions) {}

  private final Mesh mesh;
  private final Ranks ranks;
  private final OutputFolder folder;
  private final ShownFields shown;
  private final VtkCells cells;
  private final PvdSeries series;
  private final FrameWriting writing;
  private long latestStep = -1;

  ParaView(
      Settings settings,
      Mesh mesh,
      Equation equation,
      OutputFolder folder,
      Ranks ranks,
      Workers workers,
      FurtherFields further) {
    if (settings.subdivisions().isPresent() && mesh.dimension() == 3) {
      throw new InputException(
          "'subdivisions' is for 1D and 2D meshes; in 3D, ParaView's Tessellate filter does the same");
    }
    this.mesh = mesh;
    this.ranks = ranks;
    this.folder = folder;
    writing = new FrameWriting(ranks, workers);
    series = new PvdSeries(folder, ranks.rank() == 0);
    shown = new ShownFields(mesh, equation, further, settings.derivatives());
    Optional<RefinedNets> nets = settings.subdivisions().map(RefinedNets::new);
    cells = new VtkCells(mesh, equation, shown.fields(), settings.cells(), nets);
  }

  @Override
  public void frame(Snapshot snapshot) throws IOException {
    double time = snapshot.time();
    long steps = snapshot.steps();
    UnaryOperator<Field> appending = shown.appending(time);
    writing.start(
        snapshot,
        (field, threads) -> {
          Field all = new LockedField(appending.apply(field));
          addFrame(time, draft -> write(all, time, threads, draft));
          latestStep = steps;
        });
  }

  private void addFrame(double time, AtomicFiles.Content content) throws IOException {
    String stem = series.nextStem();
    String file = stem + (ranks.count() == 1 ? ".vtu" : ".pvtu");
    if (ranks.count() == 1) {
      AtomicFiles.replace(folder.result(file), content);
    } else {
      List<String> pieces = writePieces(content, stem);
      if (ranks.rank() == 0) {
        AtomicFiles.replace(
            folder.result(file), VtuFile.index(cells.kind(), cells.fieldNames(), pieces));
      }
      // Either all ranks count the frame, or none does.
      ranks.max(new double[1]);
    }
    series.add(time, file);
  }

  /** Adds the last good state of a run that stopped between frames. */
  @Override
  public void finish(Snapshot snapshot) throws IOException {
    writing.await();
    if (snapshot.steps() > latestStep) {
      frame(snapshot);
      writing.await();
    }
  }

  @Override
  public void save(DataOutput state) throws IOException {
    writing.await();
    state.writeLong(latestStep);
    series.save(state);
  }

  @Override
  public void restore(DataInput state) throws IOException {
    latestStep = state.readLong();
    series.restore(state);
  }

  /** Returns the pieces of all ranks that have cells, once they are written. */
  private List<String> writePieces(AtomicFiles.Content content, String stem) throws IOException {
    double[] written = new double[ranks.count()];
    Path pieces = folder.result(stem);
    if (mesh.cellCount() > 0) {
      Files.createDirectories(pieces);
      AtomicFiles.replace(folder.result(PvdSeries.piece(stem, ranks.rank())), content);
      written[ranks.rank()] = 1;
    }
    ranks.max(written);
    return IntStream.range(0, written.length)
        .filter(rank -> written[rank] > 0)
        .mapToObj(rank -> PvdSeries.piece(stem, rank))
        .toList();
  }

  private void write(Field field, double time, Workers threads, Path path) throws IOException {
    VtkCells.Counts counts = cells.count(field);
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(0);
      VtuFile vtu = new VtuFile(file, cells.fieldNames(), counts, cells.kind());
      int block =
          (int) Math.max(1, POINTS_OF_A_BLOCK * mesh.cellCount() / Math.max(1, counts.points()));
      VtuFile.Block[] blocks = new VtuFile.Block[threads.count()];
      Arrays.setAll(blocks, k -> vtu.newBlock());
      for (int next = 0; next < mesh.cellCount(); next += block * blocks.length) {
        int first = next;
        threads.run(
            blocks.length,
            (worker, start, end) -> {
              int last = Math.min(mesh.cellCount(), first + end * block);
              for (int cell = first + start * block; cell < last; cell++) {
                cells.convert(field, cell, time, blocks[(cell - first) / block]);
              }
            });
        for (VtuFile.Block filled : blocks) {
          vtu.append(filled);
        }
      }
      vtu.finish();
    }
  }
}
