package org.bernfem.schemes.internal.cells;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.kernel.Workers;
import org.bernfem.toolkit.linear.Region;
import org.bernfem.toolkit.space.Batch;
import org.bernfem.toolkit.space.BatchLayout;
import org.bernfem.toolkit.space.BatchNumbers;
import org.bernfem.toolkit.space.CellGroup;

/**
 * The compiled programs of all groups, with a frame for each worker and the geometry of each batch.
 */
public final class BatchFrames {
  private final BatchLayout layout;
  private final CellProgram[] programs;
  private final Frame[][] frames;
  private final BatchNumbers geometry;
  private final BatchNumbers places;

  /**
   * Compiles the programs, to which nothing may be added afterwards.
   *
   * @param faces for each program, its faces
   */
  public BatchFrames(
      List<CellProgram> programs,
      List<FaceStates> faces,
      StageParameters parameters,
      KernelCompiler compiler,
      Workers workers) {
    this.programs = programs.toArray(CellProgram[]::new);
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
      alwaysNeedsPlaces[group] = !faces.get(group).patchRoutines().toList().containsAll(reading);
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
                    || faces.get(group).patchRoutines(batch).anyMatch(readers::contains);
            metrics[index] = programs.get(group).geometry().numbers(batch);
            positions[index] = needsPlaces ? programs.get(group).places().numbers(batch) : none;
          }
        });
    geometry = new BatchNumbers(metrics);
    places = new BatchNumbers(positions);
  }

  /** A worker's frame, bound to a batch's geometry and to its coefficients in a state. */
  public Frame enter(int worker, Batch batch, double[] state) {
    CellProgram cells = programs[batch.group().index()];
    Frame frame = frame(worker, batch.group());
    geometry.bind(frame, cells.geometry().buffer(), batch);
    places.bind(frame, cells.places().buffer(), batch);
    bind(frame, batch, cells.state(), state);
    return frame;
  }

  /** Binds the other two states of a stage. */
  public void bindStage(Frame frame, Batch batch, double[] other, double[] result) {
    CellProgram cells = programs[batch.group().index()];
    bind(frame, batch, cells.other(), other);
    bind(frame, batch, cells.result(), result);
  }

  /** Lets a region show a batch's part of a field. */
  public void bind(Frame frame, Batch batch, Region region, double[] field) {
    frame.bind(region.buffer(), field, layout.offset(batch, region.width()));
  }

  public Frame frame(int worker, CellGroup group) {
    return frames[group.index()][worker];
  }

  public int workerCount() {
    return frames[0].length;
  }
}
