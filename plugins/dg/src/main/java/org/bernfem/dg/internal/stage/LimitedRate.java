package org.bernfem.dg.internal.stage;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.element.SubcellGraph;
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
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.passes.Maxima;

/**
 * The limited stage of one batch. The difference between the Galerkin rate and the low-order one is
 * split into fluxes between pairs, which unlimited give the target back (Hajduk, Lemma 7). Each is
 * limited, and the rate is assembled from the limited bar states.
 */
final class LimitedRate {
  /** The slot of a pair's viscosity, which its flux and its bar states follow. */
  private static final int VISCOSITY = 0;

  private static final int FLUX = 1;

  private final CellProgram cells;
  private final Pairs pairs;
  private final TargetRate target;
  private final LimiterChain chain;
  private final int width;
  private final Routine routine;

  /** What the antidiffusive fluxes of a node's links must sum to. */
  private final Region imbalance;

  /** The limited rate times the lumped mass. */
  private final Region assembled;

  /** Twice the viscosity of all pairs of a node. */
  private final Region outflow;

  private final Region linkData;
  private final Region faceData;
  private final boolean keepsFaceFluxes;
  private final Region bounds;

  private final Optional<Region> masks;
  private final Optional<Region> strengths;
  private final Optional<Region> decidedFaces;

  /**
   * What a stage has decided for each cell, before it limits.
   *
   * @param masks whether the cell is limited, then whether each face is; empty if all are
   * @param strengths one entry, with a slot for each indicated limiter
   * @param faces for each face, how much of the Galerkin flux it keeps beside the low-order one,
   *     and then the greater indicator of its cells for each limiter
   */
  record Decisions(Optional<Region> masks, Optional<Region> strengths, Optional<Region> faces) {}

  LimitedRate(
      GalerkinKernels group,
      LimiterChain chain,
      Region bounds,
      Decisions decisions,
      boolean keepsFaceFluxes) {
    this.keepsFaceFluxes = keepsFaceFluxes;
    cells = group.cells();
    pairs = group.pairs();
    target = group.target();
    this.chain = chain;
    this.bounds = bounds;
    width = cells.width();
    routine = cells.program().routine();
    imbalance = cells.scratch(width);
    assembled = cells.scratch(width);
    outflow = cells.scratch(1);
    linkData = cells.scratch(1 + (pairs.sharesBarStates() ? 2 : 3) * width);
    faceData = cells.scratch(1 + 2 * width);
    masks = decisions.masks();
    strengths = decisions.strengths();
    decidedFaces = decisions.faces();

    appendNodeTerms();
    appendLinkTerms();
    appendFaceTerms();
    if (masks.isPresent()) {
      appendRimFaces();
    }
    List<BiFunction<Loop, Vec, Vec>> changes =
        pairs.lawTerms().all().stream()
            .map(term -> term.beforeLimiting(routine, imbalance, assembled, this::strength))
            .toList();
    appendLinkFluxes();
    appendLimiting(changes);
  }

  /** Computes the limited rate, after the target has been computed with its face moments. */
  Step compute() {
    return pairs.prepare().then(routine);
  }

  private void appendNodeTerms() {
    boolean hasSource = cells.space().law().ability(HasSource.class).isPresent();
    NodalSource.append(cells, routine, pairs.lawTerms(), assembled);
    Loop loop = routine.loop("target", cells.nodeCount());
    Vec added = hasSource ? assembled.read(loop) : Vec.zero(width);
    imbalance
        .each(loop)
        .set(0, target.rate(loop).times(cells.geometry().lumpedMass(loop)).minus(added));
    outflow.each(loop).set(0, Expr.ZERO);
  }

  private void appendLinkTerms() {
    Loop loop = pairs.overLinks(routine, "link terms");
    PairTerms terms = pairs.link(loop);
    Loop.Cursor data = linkData.each(loop);
    store(data, terms, terms.antidiffusion());
    if (!pairs.sharesBarStates()) {
      data.set(barSlot(1), terms.pair().right().scaledBarState());
    }
    addToNode(loop, pairs::first, terms, terms.leftDifference(), terms.leftFlux());
    addToNode(loop, pairs::second, terms, terms.rightDifference(), terms.rightFlux().negated());
  }

  private void appendFaceTerms() {
    Loop loop = pairs.overFaceNodes(routine, "face terms");
    PairTerms terms = pairs.face(loop);
    Vec galerkinFlux =
        target
            .faceMoments(loop)
            .plus(
                pairs
                    .lawTerms()
                    .sum(term -> term.faceRemainder(terms.pair()))
                    .orElse(Vec.zero(width)));
    Vec lumpedFlux = terms.laxFriedrichs();
    Vec antidiffusion = lumpedFlux.minus(galerkinFlux);
    store(faceData.each(loop), terms, antidiffusion.times(decidedFace(loop).get(0)));
    addToNode(
        loop,
        pairs::inner,
        terms,
        galerkinFlux.minus(terms.leftFlux().times(2)).plus(pairs.product(terms.pair())),
        terms.leftFlux());
  }

  /**
   * A face toward an unlimited cell must pass the Galerkin flux, but only in total. Its variation
   * along the face could break the bounds, so it goes to the links, where it is limited.
   */
  private void appendRimFaces() {
    FaceLayout faces = cells.reference().faces();
    Region means =
        cells.sumByFace(
            routine,
            "mean face flux",
            width,
            sum -> faceData.each(sum).get(FLUX, width).times(cells.shareOfFace(sum)));

    Loop loop = pairs.overFaceNodes(routine, "rim faces");
    Loop.Cursor data = faceData.each(loop);
    Vec raw = data.get(FLUX, width);
    Vec kept = Vec.choose(faceMask(loop), raw, means.read(loop, faces::faceOfNode));
    data.set(FLUX, kept);
    imbalance.at(loop, pairs::inner).add(0, raw.minus(kept));
  }

  private void store(Loop.Cursor data, PairTerms terms, Vec flux) {
    data.set(VISCOSITY, terms.pair().viscosity());
    data.set(FLUX, flux);
    data.set(barSlot(0), terms.pair().left().scaledBarState());
  }

  private void addToNode(Loop loop, IntUnaryOperator node, PairTerms terms, Vec term, Vec ownFlux) {
    Vec expansion = pairs.compresses() ? ownFlux.times(2) : Vec.zero(width);
    imbalance.at(loop, node).add(0, term.plus(expansion));
    outflow.at(loop, node).add(0, terms.pair().viscosity().times(2));
    if (pairs.compresses()) {
      assembled.at(loop, node).add(0, expansion.negated());
    }
  }

  private void appendLinkFluxes() {
    Region potential = cells.scratch(width);
    SubcellGraph graph = cells.reference().element().subcellGraph();
    cells.maps().apply(routine, "potential", graph.potential(), imbalance, potential);
    Loop loop = pairs.overLinks(routine, "link flux");
    Vec difference = potential.read(loop, pairs::first).minus(potential.read(loop, pairs::second));
    linkData
        .each(loop)
        .add(FLUX, difference.times(loop.constant(link -> graph.links().get(link).weight())));
  }

  private void appendLimiting(List<BiFunction<Loop, Vec, Vec>> changes) {
    Loop links = pairs.overLinks(routine, "link limiter");
    Loop.Cursor data = linkData.each(links);
    Pair pair = stored(pairs.link(links).pair(), data, pairs.sharesBarStates());
    Vec wanted = data.get(FLUX, width);
    for (BiFunction<Loop, Vec, Vec> change : changes) {
      wanted = change.apply(links, wanted);
    }
    Vec flux =
        chain.limit(
            pair,
            bounds(links, pairs::first),
            bounds(links, pairs::second),
            wanted,
            strengths.map(region -> region.readFirst(links)).orElse(Vec.of()));
    assemble(links, pairs::first, pair, flux);
    assemble(links, pairs::second, pair.reversed(), flux.negated());

    Loop faces = pairs.overFaceNodes(routine, "face limiter");
    data = faceData.each(faces);
    pair = stored(pairs.face(faces).pair(), data, true);
    Vec raw = data.get(FLUX, width);
    Vec decided = decidedFace(faces);
    flux =
        chain.limitAcross(pair, bounds(faces, pairs::inner), raw, decided.slice(1, decided.size()));

    Vec passed = Vec.choose(faceMask(faces), flux, raw);
    assemble(faces, pairs::inner, pair, passed);
    if (keepsFaceFluxes) {
      data.set(FLUX, passed);
    }
  }

  /** Replaces the Galerkin flux through each face of a limited cell by the one that has left it. */
  Region faceTotals(Routine later, Region galerkin) {
    Region limited =
        cells.sumByFace(
            later,
            "limited face totals",
            width,
            loop -> pairs.face(loop).laxFriedrichs().minus(faceData.each(loop).get(FLUX, width)));
    Loop loop = later.loop("chosen face totals", cells.reference().faces().faceCount());
    limited
        .each(loop)
        .set(0, Vec.choose(mask(loop, face -> 0), limited.read(loop), galerkin.read(loop)));
    return limited;
  }

  /** The pair with the terms that were stored for it, which spares computing them again. */
  private Pair stored(Pair pair, Loop.Cursor data, boolean isSkew) {
    Vec leftBar = data.get(barSlot(0), width);
    Vec rightBar = isSkew ? leftBar : data.get(barSlot(1), width);
    return new Pair(
        PairTerms.side(pair.left().state(), pair.left().gradient(), leftBar),
        PairTerms.side(pair.right().state(), pair.right().gradient(), rightBar),
        data.get(VISCOSITY));
  }

  private Bounds bounds(Loop loop, IntUnaryOperator node) {
    return PackedBounds.unpack(bounds.read(loop, node));
  }

  /**
   * The limited bar state is formed first, so that what the limiter kept positive stays so exactly.
   */
  private void assemble(Loop loop, IntUnaryOperator node, Pair pair, Vec flux) {
    Vec own = pair.left().state().values().times(pair.viscosity().times(2));
    Vec gain = pair.left().scaledBarState().plus(flux).minus(own);
    assembled.at(loop, node).add(0, cells.space().balance().changing(gain));
  }

  /**
   * Writes the stage's result at node k in iteration k, and returns it.
   *
   * @param unlimited that of a cell that is not limited
   */
  Vec writeStage(Loop loop, Function<Loop.Cursor, Vec> unlimited, Maxima fastest) {
    Expr inverseMass = cells.geometry().inverseLumpedMass(loop);
    Expr isTroubled = mask(loop, node -> 0);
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

  private Expr strength(Loop loop) {
    return strengths.stream()
        .flatMap(own -> own.readFirst(loop).components().stream())
        .reduce(Expr.ZERO, Expr::max);
  }

  private Vec decidedFace(Loop faceNodes) {
    return decidedFaces
        .map(own -> own.read(faceNodes, cells.reference().faces()::faceOfNode))
        .orElse(Vec.of(Expr.ONE));
  }

  private Expr faceMask(Loop loop) {
    return mask(loop, faceNode -> 1 + cells.reference().faces().faceOfNode(faceNode));
  }

  private Expr mask(Loop loop, IntUnaryOperator entry) {
    return masks.map(region -> region.read(loop, entry).get(0)).orElse(Expr.ONE);
  }

  private int barSlot(int side) {
    return FLUX + (1 + side) * width;
  }
}
