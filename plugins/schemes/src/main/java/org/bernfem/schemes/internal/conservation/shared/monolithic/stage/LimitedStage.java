package org.bernfem.schemes.internal.conservation.shared.monolithic.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.parallel.Workers;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinKernels;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinPasses;
import org.bernfem.schemes.internal.conservation.shared.limiting.LimiterChain;
import org.bernfem.schemes.internal.conservation.shared.passes.Maxima;
import org.bernfem.schemes.internal.conservation.shared.passes.Passes;
import org.bernfem.schemes.internal.shared.IndexList;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.Halo;
import org.bernfem.toolkit.internal.space.SharedPoints;

/**
 * The passes of a limited stage: local bounds, their joining at shared points, and the limited
 * rate.
 */
public final class LimitedStage {
  private final GalerkinPasses passes;
  private final Extent extent;
  private final List<StencilBounds> stencils = new ArrayList<>();
  private final List<LimitedRate> rates = new ArrayList<>();
  private final RotatedBounds rotated;
  private final Maxima fastest;
  private final int boundCount;
  private final double[] bounds;
  private final Halo.Channel ghostBounds;
  private final Runnable boundsPass;
  private final Runnable joiningPass;
  private final Runnable ratePass;

  /** Where a stage limits. */
  public interface Extent {
    /** Whether it is the whole mesh. */
    default boolean isEverywhere() {
      return false;
    }

    /** The batches with a limited cell. */
    IndexList limitedBatches();

    /** The batches with a cell that touches a limited one. */
    IndexList touchedBatches();

    /** The shared points of the limited cells. */
    IndexList points();

    /** Writes a batch's masks, as {@link LimitedRate#masks} describes them. */
    void mark(Batch batch, double[] masks, int offset);
  }

  private record Everywhere(IndexList limitedBatches, IndexList points) implements Extent {
    @Override
    public boolean isEverywhere() {
      return true;
    }

    @Override
    public IndexList touchedBatches() {
      return limitedBatches;
    }

    @Override
    public void mark(Batch batch, double[] masks, int offset) {
      throw new IllegalStateException("a chain without a sensor has no masks");
    }
  }

  public static LimitedStage everywhere(GalerkinPasses passes, LimiterChain chain) {
    DiscreteSpace space = passes.space();
    Optional<SharedPoints> points =
        chain.boundedCount() == 0
            ? Optional.empty()
            : Optional.of(new SharedPoints(space.layout(), space.matching()));
    Extent extent =
        new Everywhere(
            IndexList.all(space.layout().batchCount()),
            IndexList.all(points.map(SharedPoints::count).orElse(0)));
    return new LimitedStage(passes, chain, points, extent, (frame, batch, kernels) -> {});
  }

  /**
   * Builds the passes.
   *
   * @param afterwards what is done with a batch once its result is written
   */
  public LimitedStage(
      GalerkinPasses passes,
      LimiterChain chain,
      Optional<SharedPoints> points,
      Extent extent,
      Passes.BatchWork<GalerkinKernels> afterwards) {
    this.passes = passes;
    this.extent = extent;
    DiscreteSpace space = passes.space();
    fastest = new Maxima(passes, 1);
    boundCount = chain.boundedCount() * space.width();
    bounds = space.layout().newArray(2 * boundCount);
    for (GalerkinKernels group : passes.groups()) {
      StencilBounds stencil = new StencilBounds(group.cells(), group.pairs(), chain);
      stencils.add(stencil);
      rates.add(
          new LimitedRate(
              group.cells(), group.pairs(), group.target(), chain, stencil.region(), fastest));
    }
    rotated = new RotatedBounds(space, boundCount);
    ghostBounds = space.halo().forField(2 * boundCount);
    boundsPass = over(extent.touchedBatches(), (frame, batch, kernels) -> findBounds(frame, batch));
    joiningPass = points.map(this::joining).orElse(() -> {});
    ratePass =
        over(
            extent.limitedBatches(),
            (frame, batch, kernels) -> {
              limit(frame, batch, kernels);
              afterwards.run(frame, batch, kernels);
            });
  }

  /** A zone is limited after a trial pass, which has fetched the ghosts. */
  private Runnable over(IndexList batches, Passes.BatchWork<GalerkinKernels> work) {
    return extent.isEverywhere() ? passes.overAll(work) : passes.over(batches, work);
  }

  private void findBounds(Frame frame, Batch batch) {
    StencilBounds stencil = stencils.get(batch.group().index());
    passes.bind(frame, batch, stencil.region(), bounds);
    passes.gather(frame, batch);
    passes.preparePairs(frame, batch);
    stencil.compute(frame);
    rotated.lift(batch, bounds);
  }

  private void limit(Frame frame, Batch batch, GalerkinKernels kernels) {
    LimitedRate rate = rates.get(batch.group().index());
    passes.bind(frame, batch, stencils.get(batch.group().index()).region(), bounds);
    if (rate.masks().isPresent()) {
      Region masks = rate.masks().get();
      extent.mark(batch, frame.array(masks.buffer()), kernels.cells().offset(frame, masks));
    }
    kernels.target().evaluate(frame, batch);
    kernels.target().compute(frame, batch);
    passes.preparePairs(frame, batch);
    rate.finishStage(frame);
  }

  private Runnable joining(SharedPoints shared) {
    IndexList points = extent.points();
    Workers.Task task =
        (worker, start, end) -> {
          if (extent.isEverywhere()) {
            shared.joinBounds(start, end, bounds, boundCount);
            return;
          }
          for (int position = start; position < end; position++) {
            shared.joinBoundsAt(points.get(position), bounds, boundCount);
          }
        };
    return () -> passes.workers().run(points.size(), task);
  }

  /** Takes the stage, and returns the longest Euler step that keeps the limiters' guarantees. */
  public double run() {
    if (boundCount > 0) {
      boundsPass.run();
      ghostBounds.update(bounds);
      joiningPass.run();
    }
    return fastest.stepBoundFrom(ratePass);
  }
}
