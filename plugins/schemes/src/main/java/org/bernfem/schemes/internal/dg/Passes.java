package org.bernfem.schemes.internal.dg;

import java.util.List;
import java.util.Objects;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Workers;
import org.bernfem.schemes.internal.cells.BatchFrames;
import org.bernfem.schemes.internal.cells.CellProgram;
import org.bernfem.schemes.internal.cells.DiscreteSpace;
import org.bernfem.schemes.internal.cells.StageParameters;
import org.bernfem.toolkit.space.Batch;
import org.bernfem.toolkit.space.BatchLayout;
import org.jspecify.annotations.Nullable;

/** The arrays and numbers of the pass at hand, and the threads that take batches through it. */
final class Passes {
  private final BatchLayout layout;
  private final GroupKernels[] groups;
  private final Workers workers;
  private final StageParameters parameters = new StageParameters();
  private @Nullable BatchFrames frames;
  private double[] state = {};
  private double[] other = {};
  private double[] result = {};

  /** The work on one batch, whose frame is bound to the pass's arrays. */
  interface BatchWork {
    void run(Frame frame, Batch batch, GroupKernels kernels);
  }

  Passes(List<GroupKernels> groups, Workers workers) {
    this.groups = groups.toArray(GroupKernels[]::new);
    this.workers = workers;
    layout = space().layout();
  }

  DiscreteSpace space() {
    return groups[0].cells().space();
  }

  List<GroupKernels> groups() {
    return List.of(groups);
  }

  List<CellProgram> programs() {
    return groups().stream().map(GroupKernels::cells).toList();
  }

  Workers workers() {
    return workers;
  }

  StageParameters parameters() {
    return parameters;
  }

  /** Compiles all routines. None may be added afterwards. */
  void compile(KernelCompiler compiler) {
    frames =
        new BatchFrames(
            programs(),
            groups().stream().map(GroupKernels::faces).toList(),
            parameters,
            compiler,
            workers);
  }

  BatchFrames frames() {
    return Objects.requireNonNull(frames, "the routines are not compiled yet");
  }

  void setArrays(double[] state, double[] other, double[] result) {
    this.state = state;
    this.other = other;
    this.result = result;
  }

  /** Fetches a batch's neighbours from the pass's state. */
  void gather(Frame frame, Batch batch) {
    groups[batch.group().index()].faces().gather(frame, batch, state);
  }

  /** Makes a gathered batch's pairs ready. */
  void preparePairs(Frame frame, Batch batch) {
    groups[batch.group().index()].pairs().prepare(frame, batch, parameters.time());
  }

  /** A pass over the batches in a list, as the list stands each time the pass is run. */
  Runnable over(IndexList batches, BatchWork work) {
    Workers.Task task =
        (worker, start, end) -> {
          for (int position = start; position < end; position++) {
            Batch batch = layout.batch(batches.get(position));
            Frame frame = frames().enter(worker, batch, state);
            frames().bindStage(frame, batch, other, result);
            work.run(frame, batch, groups[batch.group().index()]);
          }
        };
    return () -> workers.run(batches.size(), task);
  }

  /** A pass over all batches. */
  Runnable overAll(BatchWork work) {
    return over(IndexList.all(layout.batchCount()), work);
  }
}
