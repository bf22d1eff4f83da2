package org.bernfem.schemes.internal.conservation.shared.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Workers;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.conservation.shared.cells.FaceStates;
import org.bernfem.schemes.internal.conservation.shared.cells.StageParameters;
import org.bernfem.schemes.internal.shared.IndexList;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.internal.space.Halo;
import org.jspecify.annotations.Nullable;

/** The arrays and numbers of the pass at hand, and the threads that take batches through it. */
public class Passes<K extends Passes.Kernels> {
  private final BatchLayout layout;
  private final List<K> groups;
  private final Workers workers;
  private final StageParameters parameters = new StageParameters();
  private @Nullable BatchFrames frames;
  private final Halo.Channel ghosts;
  private final List<Runnable> preparations = new ArrayList<>();
  private boolean areGhostsStale;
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

  public Passes(List<K> groups) {
    this.groups = List.copyOf(groups);
    DiscreteSpace space = groups.get(0).cells().space();
    workers = space.workers();
    layout = space.layout();
    ghosts = space.halo().forField(space.width());
  }

  public DiscreteSpace space() {
    return groups.get(0).cells().space();
  }

  public List<K> groups() {
    return groups;
  }

  /** The routines of a batch's group. */
  public K kernels(Batch batch) {
    return groups.get(batch.group().index());
  }

  /** The routines of the group that a pass is written for. */
  public K kernels(FieldPass.Draft pass) {
    return groups.get(pass.cells().group().index());
  }

  /** An array of zeros for a field with this many components. */
  public double[] newField(int width) {
    return layout.newArray(width);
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
  public void compile() {
    frames =
        new BatchFrames(programs(), groups().stream().map(Kernels::faces).toList(), parameters);
    if (!preparations.isEmpty()) {
      double[] blank = layout.newArray(space().width());
      setArrays(blank, blank, blank);
      preparations.forEach(Runnable::run);
    }
  }

  /** Has work that needs compiled routines done as soon as there are some. */
  public void afterCompiling(Runnable preparation) {
    preparations.add(preparation);
  }

  BatchFrames frames() {
    return Objects.requireNonNull(frames, "the routines are not compiled yet");
  }

  /** Sets the numbers and arrays of a stage, as an operator is given them. */
  public void enter(
      double time,
      double[] from,
      double fromWeight,
      double rateWeight,
      double[] mixed,
      double mixedWeight,
      double[] into) {
    parameters.setTime(time);
    parameters.setWeights(fromWeight, rateWeight, mixedWeight);
    setArrays(from, mixedWeight == 0 ? from : mixed, into);
  }

  /** Sets the time and the state for passes that take no stage. */
  public void enter(double time, double[] surveyed) {
    enter(time, surveyed, 1, 0, surveyed, 0, surveyed);
  }

  /** Sets the arrays. The next pass over all batches fetches the ghosts of the state. */
  public void setArrays(double[] state, double[] other, double[] result) {
    areGhostsStale = true;
    this.state = state;
    this.other = other;
    this.result = result;
  }

  /** Fetches a batch's neighbours from the pass's state. */
  public void gather(Frame frame, Batch batch) {
    kernels(batch).faces().gather(frame, batch);
  }

  /** A pass over the batches in a list, as the list stands each time the pass is run. */
  public Runnable over(IndexList batches, BatchWork<K> work) {
    Workers.Task task =
        (worker, start, end) -> {
          for (int position = start; position < end; position++) {
            Batch batch = layout.batch(batches.get(position));

            Frame frame = frames().enter(worker, batch, state, other, result);
            work.run(frame, batch, kernels(batch));
          }
        };
    return () -> workers.run(batches.size(), task);
  }

  /** A pass over all batches that needs no ghosts. */
  public Runnable overOwn(BatchWork<K> work) {
    return over(IndexList.all(layout.batchCount()), work);
  }

  /** Lets a region show a batch's part of a field. */
  public void bind(Frame frame, Batch batch, Region region, double[] field) {
    frames().bind(frame, batch, region, field);
  }

  /** A pass over all batches. Those that need no ghost run while the ghosts are on their way. */
  public Runnable overAll(BatchWork<K> work) {
    IndexList inner = new IndexList(layout.batchCount());
    IndexList rim = new IndexList(layout.batchCount());
    for (int index = 0; index < layout.batchCount(); index++) {
      (facesGhost(layout.batch(index)) ? rim : inner).add(index);
    }
    Runnable innerPass = over(inner, work);
    Runnable rimPass = over(rim, work);
    return () -> {
      if (areGhostsStale) {
        ghosts.start(state);
      }
      innerPass.run();
      if (areGhostsStale) {
        ghosts.finish(state);
        areGhostsStale = false;
      }
      rimPass.run();
    };
  }

  private boolean facesGhost(Batch batch) {
    Mesh mesh = space().mesh();
    int faces = batch.group().element().shape().faceCount();
    return IntStream.range(0, batch.cellCount() * faces)
        .anyMatch(k -> mesh.neighbour(batch.cell(k / faces), k % faces) >= mesh.cellCount());
  }
}
