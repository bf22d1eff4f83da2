package org.bernfem.dg.internal.stage;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Pair;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.limiting.PackedBounds;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.dg.internal.pairs.Pairs;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.dg.internal.rate.TargetRate;
import org.bernfem.space.internal.cells.CellProgram;

/**
 * The pairs across a batch's faces in a limited stage: their terms, their antidiffusive fluxes, and
 * the limiting of those.
 */
final class LimitedFaces {
  /** The indicator from which on a face has all the damping of Lax and Friedrichs. */
  private static final double FULLY_DAMPED = 0.02;

  private final CellProgram cells;
  private final Pairs pairs;
  private final TargetRate target;
  private final LimiterChain chain;
  private final Region bounds;
  private final LimitedRate.Decisions decisions;
  private final StoredPairs stored;

  /** Takes something for the pair of face node k, in iteration k. */
  interface Sink<P> {
    void take(Loop loop, P pair, Vec flux);
  }

  LimitedFaces(
      GalerkinKernels group, LimiterChain chain, Region bounds, LimitedRate.Decisions decisions) {
    cells = group.cells();
    pairs = group.pairs();
    target = group.target();
    this.chain = chain;
    this.bounds = bounds;
    this.decisions = decisions;
    stored = new StoredPairs(cells, !pairs.hasStepsAtFaces());
  }

  /** Appends the terms of each pair, and hands them over with its Galerkin flux. */
  void appendTerms(Routine routine, Sink<PairTerms> sink) {
    Optional<Region> blocked =
        Optional.of(pairs)
            .filter(Pairs::mayBlockFaces)
            .map(
                own ->
                    cells.sumByFace(
                        routine, "blocked faces", 1, loop -> Vec.of(own.blocksFace(loop))));
    Loop loop = pairs.overFaceNodes(routine, "face terms");
    PairTerms terms = pairs.face(loop);
    Vec galerkinFlux =
        target
            .faceMoments(loop)
            .plus(
                pairs
                    .lawTerms()
                    .sum(term -> term.faceRemainder(terms.pair()))
                    .orElse(Vec.zero(cells.width())));
    Expr kept =
        decided(loop)
            .get(0)
            .times(
                blocked
                    .map(
                        own ->
                            own.read(loop, cells.reference().faces()::faceOfNode)
                                .get(0)
                                .equalTo(Expr.ZERO))
                    .orElse(Expr.ONE));
    stored.write(
        loop, terms, terms.laxFriedrichs().minus(damped(loop, terms, galerkinFlux)).times(kept));
    sink.take(loop, terms, galerkinFlux);
  }

  /**
   * A limited cell makes jumps of its own. A sharp flux would leave those of the entropy and the
   * shear standing, which would keep the indicator on for good. So beside such a cell the flux
   * damps as that of Lax and Friedrichs does.
   */
  private Vec damped(Loop loop, PairTerms terms, Vec galerkinFlux) {
    Vec decided = decided(loop);
    Expr share =
        decided.slice(1, decided.size()).components().stream()
            .reduce(Expr.ZERO, Expr::max)
            .times(1 / FULLY_DAMPED)
            .min(1);
    return pairs
        .lawTerms()
        .sum(term -> term.missingDamping(terms.pair()))
        .filter(missing -> decisions.faces().isPresent())
        .map(
            missing ->
                galerkinFlux.plus(Vec.choose(share, missing.times(share), Vec.zero(cells.width()))))
        .orElse(galerkinFlux);
  }

  /**
   * A face toward an unlimited cell must pass the Galerkin flux, but only in total. Its variation
   * along the face could break the bounds, so it is handed over for the links, where it is limited.
   */
  void appendRim(Routine routine, BiConsumer<Loop, Vec> toLinks) {
    if (decisions.masks().isEmpty()) {
      return;
    }
    Region means =
        cells.sumByFace(
            routine,
            "mean face flux",
            cells.width(),
            sum -> stored.flux(stored.at(sum)).times(cells.shareOfFace(sum)));
    Loop loop = pairs.overFaceNodes(routine, "rim faces");
    Loop.Cursor data = stored.at(loop);
    Vec raw = stored.flux(data);
    Vec kept =
        Vec.choose(isLimited(loop), raw, means.read(loop, cells.reference().faces()::faceOfNode));
    stored.setFlux(data, kept);
    toLinks.accept(loop, raw.minus(kept));
  }

  /** Appends the limiting, and hands over each pair with the flux that passes. */
  void appendLimiting(
      Routine routine, boolean keepsFluxes, Optional<BoundaryRoom> room, Sink<Pair> sink) {
    if (room.isPresent()) {
      Loop wanted = pairs.overFaceNodes(routine, "wanted face fluxes");
      room.get().addWanted(wanted, stored.flux(stored.at(wanted)));
    }
    Loop loop = pairs.overFaceNodes(routine, "face limiter");
    Loop.Cursor data = stored.at(loop);
    Pair pair = stored.pair(pairs.face(loop).pair(), data);
    Vec raw = stored.flux(data);
    Vec decided = decided(loop);
    Vec limited =
        chain.limitAcross(
            room.map(own -> own.merged(loop, pair, raw)).orElse(pair),
            PackedBounds.unpack(bounds.read(loop, pairs::inner)),
            raw,
            decided.slice(1, decided.size()));
    Vec passed = Vec.choose(isLimited(loop), limited, raw);
    sink.take(loop, pair, passed);
    if (keepsFluxes) {
      stored.setFlux(data, passed);
    }
  }

  /** Appends the limiting of the faces' totals, after a limiting that has kept its fluxes. */
  void appendLimiting(Routine routine, CellwiseBounds cellwise) {
    Function<Loop, Pair> pair = loop -> stored.pair(pairs.face(loop).pair(), stored.at(loop));
    Region withheld =
        cellwise.appendFaces(
            routine,
            pair,
            loop -> stored.flux(stored.at(loop)),
            loop -> decisions.mask(loop, face -> 1 + face));
    Loop loop = pairs.overFaceNodes(routine, "passed fluxes");
    Loop.Cursor data = stored.at(loop);
    Vec passed =
        stored
            .flux(data)
            .minus(
                withheld
                    .read(loop, cells.reference().faces()::faceOfNode)
                    .times(cells.shareOfFace(loop)));
    cellwise.add(loop, pairs::inner, pair.apply(loop), passed);
    stored.setFlux(data, passed);
  }

  /** What has left by face node k, in iteration k, if the fluxes were kept. */
  Vec outflow(Loop loop) {
    return pairs.face(loop).laxFriedrichs().minus(stored.flux(stored.at(loop)));
  }

  private Vec decided(Loop faceNodes) {
    return decisions
        .faces()
        .map(own -> own.read(faceNodes, cells.reference().faces()::faceOfNode))
        .orElse(Vec.of(Expr.ONE));
  }

  private Expr isLimited(Loop faceNodes) {
    return decisions.mask(faceNodes, node -> 1 + cells.reference().faces().faceOfNode(node));
  }
}
