package org.bernfem.schemes.internal.cells;

import java.util.List;
import java.util.Objects;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Workers;
import org.bernfem.toolkit.space.Batch;
import org.bernfem.toolkit.space.BatchLayout;
import org.jspecify.annotations.Nullable;

/** The arrays and numbers of the pass at hand, and the threads that take batches through it. */
public class Passes<K extends Passes.Kernels> {
  private final BatchLayout layout;
  private final List<K> groups;
  private final Workers workers;
  private final StageParameters parameters = new StageParameters();
  private @Nullable BatchFrames frames;
  private double[] state = {};
  private double[] other = {};
  private double[] result = {};

  /** A scheme's routines for one group of cells. */
  public interface Kernels {
    CellProgram cells();

    FaceStates faces();
  }

  /** The work on one batch, whose frame is bound to the pass's arrays. */
  public interface BatchWork<K> {
    void run(Frame frame, Batch batch, K kernels);
  }

  public Passes(List<K> groups, Workers workers) {
    this.groups = List.copyOf(groups);
    this.workers = workers;
    layout = groups.get(0).cells().space().layout();
  }

  public DiscreteSpace space() {
    return groups.get(0).cells().space();
  }

  public List<K> groups() {
    return groups;
  }

  public List<CellProgram> programs() {
    return groups().stream().map(Kernels::cells).toList();
  }

  public Workers workers() {
    return workers;
  }

  public StageParameters parameters() {
    return parameters;
  }

  /** Compiles all routines. None may be added afterwards. */
  public void compile(KernelCompiler compiler) {
    frames =
        new BatchFrames(
            programs(),
            groups().stream().map(Kernels::faces).toList(),
            parameters,
            compiler,
            workers);
  }

  public BatchFrames frames() {
    return Objects.requireNonNull(frames, "the routines are not compiled yet");
  }

  public void setArrays(double[] state, double[] other, double[] result) {
    this.state = state;
    this.other = other;
    this.result = result;
  }

  /** Fetches a batch's neighbours from the pass's state. */
  public void gather(Frame frame, Batch batch) {
    groups.get(batch.group().index()).faces().gather(frame, batch, state);
  }

  /** A pass over the batches in a list, as the list stands each time the pass is run. */
  public Runnable over(IndexList batches, BatchWork<K> work) {
    Workers.Task task =
        (worker, start, end) -> {
          for (int position = start; position < end; position++) {
            Batch batch = layout.batch(batches.get(position));
            Frame frame = frames().enter(worker, batch, state);
            frames().bindStage(frame, batch, other, result);
            work.run(frame, batch, groups.get(batch.group().index()));
          }
        };
    return () -> workers.run(batches.size(), task);
  }

  /** A pass over all batches. */
  public Runnable overAll(BatchWork<K> work) {
    return over(IndexList.all(layout.batchCount()), work);
  }
}
