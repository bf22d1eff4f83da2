package org.bernfem.dg.internal.stage;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Reduction;
import org.bernfem.api.plan.Selection;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.local.FluxRegisters;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.cells.FaceKinds;
import org.bernfem.space.internal.cells.StageParameters;
import org.bernfem.space.internal.passes.Maxima;
import org.bernfem.space.internal.passes.SharedNodes;

/**
 * The plan of a limited stage: any indicators, any local bounds, their joining at shared nodes, and
 * the limited rate.
 */
public final class LimitedStage {
  private final DiscreteSpace space;
  private final LimiterChain chain;
  private final Maxima fastest;
  private final Optional<Indication> indication;
  private final Optional<FluxRegisters> registers;
  private final Optional<HangingPairs> hangingPairs;
  private final Runnable indicating;
  private final Runnable plan;
  private boolean decides = true;

  /** The part of the mesh that a stage limits, which plain Java finds anew each time. */
  public interface Zone {
    /** The batches with a limited cell. */
    Selection limitedBatches();

    /** The batches with a cell that touches a limited one. */
    Selection touchedBatches();

    SharedNodes sharedNodes();

    /** Those of them that the limited cells have. */
    Selection limitedNodes();

    /** Writes whether each cell of a batch is limited, and then whether each of its faces is. */
    void mark(int batch, double[] masks, int offset);
  }

  /** The stage that limits all cells, or those that the chain's indicators choose. */
  public static LimitedStage everywhere(
      GalerkinPasses passes, LimiterChain chain, Optional<FluxRegisters> registers) {
    return new LimitedStage(passes, chain, Optional.empty(), group -> Step.none(), registers);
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
    this(passes, chain, zone, afterwards, Optional.empty());
  }

  private LimitedStage(
      GalerkinPasses passes,
      LimiterChain chain,
      Optional<Zone> zone,
      Function<GalerkinKernels, Step> afterwards,
      Optional<FluxRegisters> registers) {
    this.registers = registers;
    space = passes.space();
    this.chain = chain;
    fastest = new Maxima(passes, 1);
    indication =
        chain.indicated().isEmpty() ? Optional.empty() : Optional.of(new Indication(passes, chain));
    hangingPairs = FaceKinds.mayHang(space.mesh()).map(mesh -> new HangingPairs(space, mesh));
    int width = 2 * chain.boundCount(space.width());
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
        group ->
            limiting(group, group.cells().field(() -> bounds, width), zone)
                .then(afterwards.apply(group));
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
    Plan rate =
        zone.map(own -> passes.over("limited stage", own.limitedBatches(), limiting))
            .orElseGet(() -> passes.overAll("limited stage", limiting));
    List<Reduction> reductions =
        Stream.concat(
                Stream.of(fastest.reduction()), indication.map(Indication::limitedCells).stream())
            .toList();
    indicating = passes.compile(indication.map(Indication::plan).orElse(Plan.EMPTY));
    plan =
        passes.compile(
            indication
                .map(own -> own.plan().onlyIf(() -> decides))
                .orElse(Plan.EMPTY)
                .then(joinedBounds)
                .then(
                    passes.acrossHangingFaces(
                        group ->
                            limitingHangingPairs(
                                group, group.cells().field(() -> bounds, width), zone)))
                .then(hangingPairs.map(HangingPairs::sharing).orElse(Plan.EMPTY))
                .then(rate)
                .then(Plan.of(new Pass.Reduce(reductions))));
  }

  private LimitedRate.Decisions decisions(CellProgram cells, Optional<Zone> zone) {
    int slots = 1 + cells.reference().faces().faceCount();
    return indication
        .map(own -> own.decisions(cells))
        .orElseGet(
            () ->
                new LimitedRate.Decisions(
                    zone.map(own -> new Region(cells.program().scratch(slots), 0, 1)),
                    Optional.empty(),
                    Optional.empty()));
  }

  private Step deciding(
      CellProgram cells, LimitedRate.Decisions decisions, Optional<Zone> zone, boolean counts) {
    return zone.<Step>map(
            own ->
                new Step.Host(
                    "the troubled cells",
                    decisions.masks().orElseThrow().buffer(),
                    /* fills= */ true,
                    own::mark))
        .or(() -> indication.map(own -> own.deciding(cells, decisions, counts)))
        .orElse(Step.none());
  }

  private Step limitingHangingPairs(GalerkinKernels group, Region bounds, Optional<Zone> zone) {
    LimitedRate.Decisions decisions = decisions(group.cells(), zone);
    return deciding(group.cells(), decisions, zone, /* counts= */ false)
        .then(
            hangingPairs
                .orElseThrow()
                .leaving(group, new LimitedFaces(group, chain, bounds, decisions)));
  }

  private Step limiting(GalerkinKernels group, Region bounds, Optional<Zone> zone) {
    CellProgram cells = group.cells();
    LimitedRate.Decisions decisions = decisions(cells, zone);
    Step deciding = deciding(cells, decisions, zone, /* counts= */ true);
    UnaryOperator<Step> whereLimited =
        step ->
            chain.isSelective() ? step.whereAny(decisions.masks().orElseThrow().buffer()) : step;
    LimitedRate rate =
        new LimitedRate(group, chain, bounds, decisions, registers.isPresent(), hangingPairs);
    Routine last = cells.program().routine();
    Loop nodes = last.loop("limited stage", cells.nodeCount());
    Vec result =
        rate.writeStage(
            nodes,
            trial ->
                zone.isPresent()
                    ? trial.get(0, cells.width())
                    : cells.stageResult(nodes, Expr.ONE, group.target().rate(nodes)),
            fastest);
    if (chain.isSelective() && chain.keepsPositivity()) {
      requirePositive(cells, nodes, result, decisions.masks().orElseThrow());
    }
    return Step.inTurn(
        deciding,
        group.target().evaluate(),
        group.target().compute(whereLimited),
        whereLimited.apply(rate.compute()),
        Step.of(last),
        registers
            .map(
                own ->
                    own.adding(
                        cells, later -> rate.faceTotals(later, group.galerkin().faceTotals(later))))
            .orElse(Step.none()));
  }

  /**
   * Convex limiting guards only a cell whose faces are all limited. Any other has room to spare, so
   * a shorter step keeps it positive: if it is not, the stage reports half its step as the bound.
   */
  private void requirePositive(CellProgram cells, Loop nodes, Vec result, Region masks) {
    Expr isGuarded =
        masks.atFirst(nodes).get(1, cells.reference().faces().faceCount()).components().stream()
            .reduce(Expr::min)
            .orElseThrow();
    Expr isNegative =
        space.positiveAt(cells.nodeState(nodes).with(result)).components().stream()
            .map(value -> value.lessThan(Expr.ZERO))
            .reduce(Expr.ZERO, Expr::max);
    fastest.include(
        cells,
        nodes,
        0,
        Vec.of(
            Expr.choose(
                isNegative.greaterThan(isGuarded),
                Expr.of(2).over(StageParameters.stepScale(nodes.at(cells.parameters()))),
                Expr.ZERO)));
  }

  /** The share of all cells that an indicator had limited in the latest stage. */
  public OptionalDouble limitedShare() {
    return indication.isPresent()
        ? OptionalDouble.of(
            indication.get().limitedCells().get(0) / (double) space.mesh().globalCellCount())
        : OptionalDouble.empty();
  }

  /** Each owned cell's strength in the latest stage, if the chain has an indicator. */
  public Optional<double[]> strengths() {
    return indication.map(own -> own.strengths());
  }

  /**
   * Says whether the indicators are asked before the next stages, or their latest strengths stay.
   */
  public void decide(boolean anew) {
    decides = anew;
  }

  /** Lets no strength fall from now on, if some cell is limited and they could fall so far. */
  public boolean hold() {
    return limitedShare().orElse(0) > 0 && indication.orElseThrow().hold();
  }

  /** Asks the indicators, and takes no stage. */
  public void indicate() {
    indicating.run();
  }

  /** Takes the stage, and returns the longest Euler step that keeps the limiters' guarantees. */
  public double run() {
    plan.run();
    return 1 / Math.max(0.0, fastest.get(0));
  }
}
