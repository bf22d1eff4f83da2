package org.bernfem.dg.internal.stage;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.limiting.PackedBounds;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.dg.internal.pairs.NodalSource;
import org.bernfem.dg.internal.pairs.Pairs;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.dg.internal.rate.TargetRate;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.passes.Maxima;

/**
 * The limited stage of one batch. The difference between the Galerkin rate and the low-order one is
 * split into fluxes between pairs, which unlimited give the target back (Hajduk, Lemma 7). Each is
 * limited, and the rate is assembled from the limited bar states.
 */
final class LimitedRate {

  private final CellProgram cells;
  private final Pairs pairs;
  private final TargetRate target;
  private final LimiterChain chain;
  private final int width;
  private final Step start;
  private final Routine routine;

  /** What the antidiffusive fluxes of a node's links must sum to. */
  private final Region imbalance;

  /** The limited rate times the lumped mass. */
  private final Region assembled;

  /** Twice the viscosity of all pairs of a node. */
  private final Region outflow;

  /** Not zero if a face is blocked. */
  private final Region blocked;

  private final StoredPairs storedLinks;
  private final LimitedFaces faces;
  private final Region bounds;
  private final Optional<BoundaryRoom> room;
  private final Optional<CellwiseBounds> cellwise;

  private final Decisions decisions;

  /**
   * What a stage has decided for each cell, before it limits.
   *
   * @param masks whether the cell is limited, then whether each face is; empty if all are
   * @param strengths one entry, with a slot for each indicated limiter
   * @param faces for each face, how much of the Galerkin flux it keeps beside the low-order one,
   *     and then the greater indicator of its cells for each limiter
   */
  record Decisions(Optional<Region> masks, Optional<Region> strengths, Optional<Region> faces) {
    Expr mask(Loop loop, IntUnaryOperator entry) {
      return masks.map(region -> region.read(loop, entry).get(0)).orElse(Expr.ONE);
    }
  }

  LimitedRate(
      GalerkinKernels group,
      LimiterChain chain,
      Region bounds,
      Decisions decisions,
      boolean keepsFaceFluxes,
      Optional<HangingPairs> hanging) {
    this.decisions = decisions;
    cells = group.cells();
    pairs = group.pairs();
    target = group.target();
    cellwise = CellwiseBounds.of(cells, pairs, chain);
    this.chain = cellwise.isPresent() ? chain.beforePositivity() : chain;
    this.bounds = bounds;
    width = cells.width();
    routine = cells.program().routine();
    imbalance = cells.scratch(width);
    assembled = cells.scratch(width);
    outflow = cells.scratch(1);
    blocked = cells.scratch(1);
    storedLinks = new StoredPairs(cells, pairs.sharesBarStates());
    faces = new LimitedFaces(group, this.chain, bounds, decisions);
    start =
        nodeTerms()
            .then(
                hanging
                    .map(own -> own.collecting(group, imbalance, assembled, outflow, blocked))
                    .orElse(Step.none()));
    appendLinkTerms();
    faces.appendTerms(routine, this::addFaceTerms);
    faces.appendRim(
        routine,
        (loop, moved) -> imbalance.at(loop, pairs::inner).add(0, unlessSplit(loop, moved)));
    List<BiFunction<Loop, Vec, Vec>> changes =
        pairs.lawTerms().all().stream()
            .map(
                term ->
                    term.beforeLimiting(
                        routine, imbalance, assembled, this::strength, this::isBlocked))
            .toList();
    room =
        cells
            .space()
            .law()
            .ability(HasDiffusion.class)
            .map(has -> new BoundaryRoom(cells, pairs, routine));
    cellwise.ifPresent(own -> own.appendClearing(routine));
    appendLinkFluxes();
    appendLimiting(changes);
    if (cellwise.isPresent()) {
      faces.appendLimiting(routine, /* keepsFluxes= */ true, room, (loop, pair, passed) -> {});
      faces.appendLimiting(routine, cellwise.get());
      cellwise.get().appendNodes(routine, outflow, assembled);
    } else {
      faces.appendLimiting(
          routine,
          keepsFaceFluxes,
          room,
          (loop, pair, passed) ->
              assembled.at(loop, pairs::inner).add(0, unlessSplit(loop, gain(pair, passed))));
    }
  }

  /** Computes the limited rate, after the target has been computed with its face moments. */
  Step compute() {
    return pairs.prepare().then(start).then(routine);
  }

  private Step nodeTerms() {
    Routine first = cells.program().routine();
    boolean hasSource = cells.space().law().ability(HasSource.class).isPresent();
    NodalSource.append(cells, first, pairs.lawTerms(), assembled);
    Loop loop = first.loop("target", cells.nodeCount());
    Vec added = hasSource ? assembled.read(loop) : Vec.zero(width);
    imbalance
        .each(loop)
        .set(0, target.rate(loop).times(cells.geometry().lumpedMass(loop)).minus(added));
    outflow.each(loop).set(0, Expr.ZERO);
    if (pairs.mayBlockFaces()) {
      blocked.clear(first, 1);
    }
    return Step.of(first);
  }

  private void appendLinkTerms() {
    Loop loop = pairs.overLinks(routine, "link terms");
    PairTerms terms = pairs.link(loop);
    storedLinks.write(loop, terms, terms.antidiffusion());
    addToNode(loop, pairs::first, terms, terms.leftDifference(), terms.leftFlux(), same -> same);
    addToNode(
        loop,
        pairs::second,
        terms,
        terms.rightDifference(),
        terms.rightFlux().negated(),
        same -> same);
  }

  private void addFaceTerms(Loop loop, PairTerms terms, Vec galerkinFlux) {
    // What the low-order scheme has besides the difference of the fluxes.
    Vec further =
        pairs.hasStepsAtFaces()
            ? terms.leftDifference().minus(terms.rightFlux()).plus(terms.leftFlux())
            : pairs.product(terms.pair());
    addToNode(
        loop,
        pairs::inner,
        terms,
        galerkinFlux.minus(terms.leftFlux().times(2)).plus(further),
        terms.leftFlux(),
        values -> unlessSplit(loop, values));
    if (pairs.mayBlockFaces()) {
      blocked.atFirst(loop).add(0, pairs.blocksFace(loop));
    }
  }

  /** The pairs of a split face are the finer cells'. */
  private Vec unlessSplit(Loop faceNodes, Vec values) {
    return cells
        .hangingFaces()
        .map(
            own ->
                Vec.choose(
                    own.isSplit(faceNodes, cells.reference().faces()::faceOfNode),
                    Vec.zero(values.size()),
                    values))
        .orElse(values);
  }

  private void addToNode(
      Loop loop,
      IntUnaryOperator node,
      PairTerms terms,
      Vec term,
      Vec ownFlux,
      UnaryOperator<Vec> counted) {
    Vec expansion = pairs.compresses() ? ownFlux.times(2) : Vec.zero(width);
    imbalance.at(loop, node).add(0, counted.apply(term.plus(expansion)));
    outflow.at(loop, node).add(0, counted.apply(Vec.of(terms.pair().viscosity().times(2))));
    if (pairs.compresses()) {
      assembled.at(loop, node).add(0, counted.apply(expansion.negated()));
    }
  }

  private void appendLinkFluxes() {
    Region potential = cells.scratch(width);
    SubcellGraph graph = cells.reference().element().subcellGraph();
    cells.maps().apply(routine, "potential", graph.potential(), imbalance, potential);
    Loop loop = pairs.overLinks(routine, "link flux");
    Vec difference = potential.read(loop, pairs::first).minus(potential.read(loop, pairs::second));
    storedLinks.addFlux(
        loop, difference.times(loop.constant(link -> graph.links().get(link).weight())));
  }

  private void appendLimiting(List<BiFunction<Loop, Vec, Vec>> changes) {
    Loop links = pairs.overLinks(routine, "link limiter");
    Loop.Cursor data = storedLinks.at(links);
    Pair pair = storedLinks.pair(pairs.link(links).pair(), data);
    Vec wanted = storedLinks.flux(data);
    for (BiFunction<Loop, Vec, Vec> change : changes) {
      wanted = change.apply(links, wanted);
    }
    Vec flux =
        chain.limit(
            pair,
            bounds(links, pairs::first),
            bounds(links, pairs::second),
            wanted,
            decisions.strengths().map(region -> region.readFirst(links)).orElse(Vec.of()));
    if (cellwise.isPresent()) {
      cellwise.get().addLink(links, pair, flux);
    } else {
      assembled.at(links, pairs::first).add(0, gain(pair, flux));
      assembled.at(links, pairs::second).add(0, gain(pair.reversed(), flux.negated()));
    }
    if (room.isPresent()) {
      room.get().addLink(links, pairs::first, pair, flux);
      room.get().addLink(links, pairs::second, pair.reversed(), flux.negated());
    }
  }

  /** Replaces the Galerkin flux through each face of a limited cell by the one that has left it. */
  Region faceTotals(Routine later, Region galerkin) {
    Region limited = cells.sumByFace(later, "limited face totals", width, faces::outflow);
    Loop loop = later.loop("chosen face totals", cells.reference().faces().faceCount());
    limited
        .each(loop)
        .set(
            0,
            Vec.choose(decisions.mask(loop, face -> 0), limited.read(loop), galerkin.read(loop)));
    return limited;
  }

  private Bounds bounds(Loop loop, IntUnaryOperator node) {
    return PackedBounds.unpack(bounds.read(loop, node));
  }

  /**
   * The limited bar state is formed first, so that what the limiter kept positive stays so exactly.
   */
  private Vec gain(Pair pair, Vec flux) {
    Vec own = pair.left().state().values().times(pair.viscosity().times(2));
    return cells.space().balance().changing(pair.left().scaledBarState().plus(flux).minus(own));
  }

  /**
   * Writes the stage's result at node k in iteration k, and returns it.
   *
   * @param unlimited that of a cell that is not limited
   */
  Vec writeStage(Loop loop, Function<Loop.Cursor, Vec> unlimited, Maxima fastest) {
    Expr inverseMass = cells.geometry().inverseLumpedMass(loop);
    Expr isTroubled = decisions.mask(loop, node -> 0);
    Loop.Cursor result = cells.result().each(loop);
    Vec values =
        Vec.choose(
            isTroubled,
            cells.stageResult(loop, inverseMass, assembled.read(loop)),
            unlimited.apply(result));
    result.set(0, values);
    fastest.include(
        cells,
        loop,
        0,
        Vec.choose(
            isTroubled,
            outflow.read(loop).times(inverseMass.times(cells.stepMultiple(loop))),
            Vec.zero(1)));
    return values;
  }

  private Expr isBlocked(Loop loop) {
    return pairs.mayBlockFaces() ? blocked.readFirst(loop).get(0) : Expr.ZERO;
  }

  private Expr strength(Loop loop) {
    return decisions.strengths().stream()
        .flatMap(own -> own.readFirst(loop).components().stream())
        .reduce(Expr.ZERO, Expr::max);
  }
}
