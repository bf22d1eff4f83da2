package org.bernfem.schemes.internal.conservation.shared.passes;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.parallel.Workers;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.FaceStates;
import org.bernfem.schemes.internal.conservation.shared.cells.StageParameters;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.internal.space.BatchNumbers;
import org.bernfem.toolkit.internal.space.CellGroup;

/**
 * The compiled programs of all groups, with a frame for each worker and the geometry of each batch.
 */
final class BatchFrames {
  private final BatchLayout layout;
  private final Buffers[] buffers;
  private final Frame[][] frames;
  private final BatchNumbers geometry;
  private final BatchNumbers places;

  /** What each batch binds, at hand without a chain of look-ups. */
  private record Buffers(
      Buffer geometry, Buffer places, Buffer state, Buffer other, Buffer result, int width) {
    static Buffers of(CellProgram cells) {
      return new Buffers(
          cells.geometry().buffer(),
          cells.places().buffer(),
          cells.state().buffer(),
          cells.other().buffer(),
          cells.result().buffer(),
          cells.width());
    }
  }

  /**
   * Compiles the programs, to which nothing may be added afterwards.
   *
   * @param faces for each program, its faces
   */
  BatchFrames(List<CellProgram> programs, List<FaceStates> faces, StageParameters parameters) {
    KernelCompiler compiler = programs.get(0).space().compiler();
    Workers workers = programs.get(0).space().workers();
    buffers = programs.stream().map(Buffers::of).toArray(Buffers[]::new);
    layout = programs.get(0).space().layout();
    frames = new Frame[programs.size()][workers.count()];
    Set<Routine> readers = new HashSet<>();
    boolean[] alwaysNeedsPlaces = new boolean[programs.size()];
    for (int group = 0; group < programs.size(); group++) {
      CellProgram cells = programs.get(group);
      Supplier<Frame> compiled = compiler.compile(cells.program());
      for (int worker = 0; worker < workers.count(); worker++) {
        frames[group][worker] = compiled.get();
        parameters.bind(frames[group][worker], cells.parameters());
      }
      List<Routine> reading =
          cells.program().routines().stream().filter(cells.places()::areReadBy).toList();
      readers.addAll(reading);
      alwaysNeedsPlaces[group] = !faces.get(group).patches().routines().containsAll(reading);
    }
    double[][] metrics = new double[layout.batchCount()][];
    double[][] positions = new double[layout.batchCount()][];
    double[] none = {};
    workers.run(
        layout.batchCount(),
        (worker, start, end) -> {
          for (int index = start; index < end; index++) {
            Batch batch = layout.batch(index);
            int group = batch.group().index();
            boolean needsPlaces =
                alwaysNeedsPlaces[group]
                    || faces.get(group).patches().routines(batch).anyMatch(readers::contains);
            metrics[index] = programs.get(group).geometry().numbers(batch);
            positions[index] = needsPlaces ? programs.get(group).places().numbers(batch) : none;
          }
        });
    geometry = new BatchNumbers(metrics);
    places = new BatchNumbers(positions);
  }

  /**
   * A worker's frame, bound to a batch's geometry and to its coefficients in the three states of a
   * stage.
   */
  Frame enter(int worker, Batch batch, double[] state, double[] other, double[] result) {
    Buffers own = buffers[batch.group().index()];
    Frame frame = frame(worker, batch.group());
    geometry.bind(frame, own.geometry(), batch);
    places.bind(frame, own.places(), batch);
    int offset = layout.offset(batch, own.width());
    frame.bind(own.state(), state, offset);
    frame.bind(own.other(), other, offset);
    frame.bind(own.result(), result, offset);
    return frame;
  }

  /** Lets a region show a batch's part of a field. */
  void bind(Frame frame, Batch batch, Region region, double[] field) {
    frame.bind(region.buffer(), field, layout.offset(batch, region.width()));
  }

  Frame frame(int worker, CellGroup group) {
    return frames[group.index()][worker];
  }

  int workerCount() {
    return frames[0].length;
  }
}
