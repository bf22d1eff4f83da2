package org.bernfem.space.internal.passes;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.GhostExchange;
import org.bernfem.api.plan.Kernel;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Selection;
import org.bernfem.api.plan.Step;
import org.bernfem.api.plan.Window;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.cells.FaceKinds;
import org.bernfem.space.internal.cells.StageParameters;
import org.bernfem.space.internal.cells.VelocityCache;
import org.bernfem.space.internal.layout.Batch;

/** Makes the passes over a space's batches, from steps that are written for each group of cells. */
public class Passes<K extends Passes.Kernels> {
  private final DiscreteSpace space;
  private final List<K> groups;
  private final GhostExchange ghosts;

  /** The batches that need a ghost. */
  private final BitSet rim = new BitSet();

  private final Window window = new Window();
  private Optional<Plan> velocityRenewal = Optional.empty();
  private double velocityTime = Double.NaN;
  private boolean hasWindowMoved;
  private boolean isConfined;
  private boolean areGhostsStale;

  /** A scheme's routines for one group of cells. */
  public interface Kernels {
    CellProgram cells();
  }

  /** It is collective. */
  public Passes(List<K> groups) {
    this.groups = List.copyOf(groups);
    space = groups.get(0).cells().space();
    ghosts = space.halo().forField(space.layout(), space.width());
    IntStream.range(0, space.layout().batchCount()).filter(this::facesGhost).forEach(rim::set);
  }

  public DiscreteSpace space() {
    return space;
  }

  public List<K> groups() {
    return groups;
  }

  /** The routines of the group that a pass is written for. */
  public K kernels(FieldPass.Draft pass) {
    return groups.get(pass.cells().group().index());
  }

  /** An array of zeros for a field with this many components. */
  public double[] newField(int width) {
    return space.layout().newArray(width);
  }

  public List<CellProgram> programs() {
    return groups.stream().map(Kernels::cells).toList();
  }

  public StageParameters parameters() {
    return space.stage();
  }

  /**
   * What leaves through each named boundary, if these passes have fluxes on faces. It is
   * collective.
   */
  public List<BoundaryTotals> boundaryTotals(double time, FieldArray state) {
    return List.of();
  }

  /** What runs a plan on the space's device. */
  public Runnable compile(Plan plan) {
    return space.device().compile(plan);
  }

  /** Sets the numbers and fields of a stage, as an operator is given them. */
  public void enter(
      double time,
      FieldArray from,
      double fromWeight,
      double rateWeight,
      FieldArray mixed,
      double mixedWeight,
      FieldArray into) {
    parameters().setTime(time);
    parameters().setWeights(fromWeight, rateWeight, mixedWeight);
    setFields(from, mixedWeight == 0 ? from : mixed, into);
  }

  /** Sets the time and the state for passes that take no stage. */
  public void enter(double time, FieldArray surveyed) {
    enter(time, surveyed, 1, 0, surveyed, 0, surveyed);
  }

  /** Sets the fields. The next pass over all batches fetches the ghosts of the state. */
  public void setFields(FieldArray state, FieldArray other, FieldArray result) {
    areGhostsStale = true;
    parameters().setFields(state, other, result);
  }

  /** Confines the passes "over all batches" to a range of them, until the next call. */
  public void confine(int firstBatch, int endBatch) {
    window.move(firstBatch, endBatch);
    hasWindowMoved = true;
    isConfined = true;
  }

  /** Lets them take all batches again. */
  public void release() {
    confine(0, Integer.MAX_VALUE);
    isConfined = false;
  }

  /** All ranks answer alike. */
  public boolean isConfined() {
    return isConfined;
  }

  /** A pass without ghosts over those of the batches at hand that pass a test. */
  public Plan overThose(String name, IntPredicate batches, Function<K, Step> work) {
    return over(name, atHand(batches), work);
  }

  private Selection atHand(IntPredicate batches) {
    return Selection.where(space.layout().batchCount(), batches).within(window);
  }

  /** A pass over some batches, as they are selected each time that it runs. */
  public Plan over(String name, Selection batches, Function<K, Step> work) {
    List<Kernel> kernels = kernels(work);
    return preparation(kernels).then(forEach(name, kernels, batches));
  }

  /** A pass over all batches that needs no ghosts. */
  public Plan overOwn(String name, Function<K, Step> work) {
    return overThose(name, batch -> true, work);
  }

  /** A pass over all batches. Those that need no ghost run while the ghosts are on their way. */
  public Plan overAll(String name, Function<K, Step> work) {
    return overAll(name, batch -> true, work);
  }

  /** The same for those that pass a test. */
  public Plan overAll(String name, IntPredicate batches, Function<K, Step> work) {
    if (space.ranks().count() == 1) {
      return overThose(name, batches, work);
    }
    List<Kernel> kernels = kernels(work);
    return preparation(kernels)
        .then(Plan.of(new Pass.Send(ghosts, parameters()::state)).onlyIf(() -> areGhostsStale))
        .then(forEach(name, kernels, atHand(batches.and(batch -> !rim.get(batch)))))
        .then(Plan.of(new Pass.Receive(ghosts, parameters()::state)).onlyIf(this::claimsGhosts))
        .then(forEach(name, kernels, atHand(batches.and(rim::get))));
  }

  private boolean claimsGhosts() {
    boolean wereStale = areGhostsStale;
    areGhostsStale = false;
    return wereStale;
  }

  private List<Kernel> kernels(Function<K, Step> work) {
    return groups.stream().map(group -> group.cells().kernel(work.apply(group))).toList();
  }

  private Plan forEach(String name, List<Kernel> kernels, Selection batches) {
    return Plan.of(new Pass.ForEach(name, space.layout().batches(), kernels, batches));
  }

  /** The renewal of the velocities' numbers, if the kernels read them. */
  private Plan preparation(List<Kernel> kernels) {
    Optional<VelocityCache> cache =
        groups.get(0).cells().velocities().filter(own -> own.isReadBy(kernels.get(0).step()));
    if (cache.isPresent() && velocityRenewal.isEmpty()) {
      boolean isSteady = cache.get().isSteady();
      velocityRenewal =
          Optional.of(
              forEach(
                      "velocities",
                      kernels(group -> group.cells().velocities().orElseThrow().complete()),
                      Selection.all(space.layout().batchCount())
                          .within(isSteady ? new Window() : window))
                  .onlyIf(() -> claimsVelocities(isSteady)));
    }
    return cache.flatMap(own -> velocityRenewal).orElse(Plan.EMPTY);
  }

  private boolean claimsVelocities(boolean isSteady) {
    boolean wereStale =
        isSteady
            ? Double.isNaN(velocityTime)
            : hasWindowMoved || velocityTime != parameters().time();
    hasWindowMoved = false;
    velocityTime = parameters().time();
    return wereStale;
  }

  private boolean facesGhost(int index) {
    Mesh mesh = space.mesh();
    Batch batch = space.layout().batch(index);
    int faces = batch.group().element().shape().faceCount();
    return mesh.ghostCount() > 0
        && IntStream.range(0, batch.cellCount() * faces)
            .anyMatch(
                k ->
                    FaceKinds.anyAcross(
                        mesh,
                        batch.cell(k / faces),
                        k % faces,
                        other -> other >= mesh.cellCount()));
  }
}
