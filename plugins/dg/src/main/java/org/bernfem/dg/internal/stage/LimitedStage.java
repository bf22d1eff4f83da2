package org.bernfem.dg.internal.stage;

import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Selection;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.passes.Maxima;
import org.bernfem.space.internal.passes.SharedNodes;

/**
 * The plan of a limited stage: local bounds, their joining at shared nodes, and the limited rate.
 */
public final class LimitedStage {
  private final Maxima fastest;
  private final Runnable plan;

  /** The part of the mesh that a stage limits, which plain Java finds anew each time. */
  public interface Zone {
    /** The batches with a limited cell. */
    Selection limitedBatches();

    /** The batches with a cell that touches a limited one. */
    Selection touchedBatches();

    SharedNodes sharedNodes();

    /** Those of them that the limited cells have. */
    Selection limitedNodes();

    /** Writes a batch's masks, as {@link LimitedRate#masks} describes them. */
    void mark(int batch, double[] masks, int offset);
  }

  /** The stage that limits all cells. */
  public static LimitedStage everywhere(GalerkinPasses passes, LimiterChain chain) {
    return new LimitedStage(passes, chain, Optional.empty(), group -> Step.none());
  }

  /**
   * Builds the plan. A zone is limited after a trial pass, which has fetched the ghosts.
   *
   * @param afterwards what is done with a batch once its result is written
   */
  public LimitedStage(
      GalerkinPasses passes,
      LimiterChain chain,
      Optional<Zone> zone,
      Function<GalerkinKernels, Step> afterwards) {
    DiscreteSpace space = passes.space();
    fastest = new Maxima(passes, 1);
    int width = 2 * chain.boundedCount() * space.width();
    FieldArray bounds = new FieldArray(space.layout().length(width));
    Function<GalerkinKernels, Step> bounding =
        group ->
            group
                .gatherPairs()
                .then(
                    StencilBounds.writing(
                        group.cells(),
                        group.pairs(),
                        chain,
                        group.cells().field(() -> bounds, width)));
    Function<GalerkinKernels, Step> limiting =
        group -> {
          LimitedRate rate =
              new LimitedRate(
                  group.cells(),
                  group.pairs(),
                  group.target(),
                  chain,
                  group.cells().field(() -> bounds, width),
                  fastest);
          Step marking =
              rate.masks()
                  .<Step>map(
                      masks ->
                          new Step.Host(
                              "the troubled cells",
                              masks.buffer(),
                              /* fills= */ true,
                              zone.orElseThrow()::mark))
                  .orElse(Step.none());
          return Step.inTurn(
              group.target().evaluate(),
              group.target().compute(),
              group.pairs().prepare(),
              marking,
              rate.finishStage(),
              afterwards.apply(group));
        };
    Plan joinedBounds = Plan.EMPTY;
    if (width > 0) {
      SharedNodes nodes = zone.map(Zone::sharedNodes).orElseGet(() -> new SharedNodes(space));
      joinedBounds =
          zone.map(own -> passes.over("bounds", own.touchedBatches(), bounding))
              .orElseGet(() -> passes.overAll("bounds", bounding))
              .then(
                  nodes.widening(
                      () -> bounds,
                      width,
                      zone.map(Zone::limitedNodes).orElseGet(() -> Selection.all(nodes.count()))));
    }
    plan =
        passes.compile(
            joinedBounds.then(
                zone.map(own -> passes.over("limited stage", own.limitedBatches(), limiting))
                    .orElseGet(() -> passes.overAll("limited stage", limiting))));
  }

  /** Takes the stage, and returns the longest Euler step that keeps the limiters' guarantees. */
  public double run() {
    return fastest.stepBoundFrom(plan);
  }
}
