package org.bernfem.continuous.internal.averages;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.Pair;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.limiting.PackedBounds;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.law.Sources;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Maxima;
import org.bernfem.space.internal.passes.SharedNodes;

/**
 * The finite volume scheme for the averages of a scalar of degree 1, with antidiffusive fluxes that
 * a chain limits. Local bounds come from all cells that share a vertex: section 3 of Kuzmin,
 * "Entropy stabilization and property-preserving limiters for discontinuous Galerkin
 * discretizations of nonlinear hyperbolic equations", and section 5.2 of Kuzmin, Lee and Yang.
 */
public final class LimitedAverages {

  private final GalerkinPasses passes;
  private final LimiterChain chain;

  /** The average, then the cell's measure. */
  private final CellValues averages;

  private final FieldPass averagePass;
  private final Maxima fastest;
  private final FieldPass speedPass;
  private final Optional<VertexRanges> ranges;
  private final Optional<Zalesak> zalesak;

  /** How local bounds are kept. */
  public enum Correction {
    /** In each bar state, whatever the step. */
    MONOLITHIC,
    /** Around the result of a low-order step. */
    FCT
  }

  /**
   * The fluxes out of a cell through one face.
   *
   * @param raw the low-order flux less the Galerkin one
   * @param limited what is taken off the low-order flux
   */
  public record Face(Pair pair, Expr lowOrder, Expr raw, Expr limited) {}

  /**
   * Adds the routines.
   *
   * @param nodalValues a field whose values at a cell's vertices widen its bounds
   */
  public LimitedAverages(
      GalerkinPasses passes,
      SharedNodes nodes,
      LimiterChain chain,
      Correction correction,
      Optional<double[]> nodalValues) {
    this.passes = passes;
    this.chain = chain;
    averages = new CellValues(passes.space(), 2);
    averagePass = new FieldPass(passes, pass -> CellMeans.write(pass, averages));
    fastest = new Maxima(passes, 1);
    speedPass = new FieldPass(passes, this::writeSpeed);
    if (chain.boundVariables(1).contains(-1)) {
      throw new InputException(
          "the enriched scheme bounds its variable alone, so it takes no limiter with bounds on other quantities; take the scheme 'dg'");
    }
    boolean isBounded = chain.boundedCount() > 0;
    ranges =
        isBounded && correction == Correction.MONOLITHIC
            ? Optional.of(new VertexRanges(passes, nodes, averages, nodalValues))
            : Optional.empty();
    zalesak =
        isBounded && correction == Correction.FCT
            ? Optional.of(new Zalesak(passes, nodes, averages, nodalValues))
            : Optional.empty();
  }

  /** The average, then the cell's measure. */
  public CellValues averages() {
    return averages;
  }

  /**
   * Finds the averages of the passes' state, and returns the longest Euler step that keeps their
   * bounds. It is collective.
   */
  public double measure() {
    averagePass.run();
    averages.share();
    return fastest.stepBoundFrom(speedPass);
  }

  /** Finds the bounds of the measured averages. It is collective. */
  public void findBounds() {
    ranges.ifPresent(VertexRanges::findOfCells);
    zalesak.ifPresent(Zalesak::findFactors);
  }

  /** Prepares a pass, and returns what limits face k in iteration k of its loops. */
  public Function<Loop, Face> limiting(FieldPass.Draft pass, FaceFlows flows) {
    CellConstants isBoundary = pass.boundaryFaces();
    Optional<Region> own = ranges.map(known -> pass.values(known.ofCells()));
    Optional<Region> across = ranges.map(known -> pass.across(known.ofCells()));
    Optional<BiFunction<Loop, Expr, Expr>> correcting =
        zalesak.map(factors -> factors.correcting(pass, isBoundary));
    Vec free = PackedBounds.unbounded(1);
    return loop -> {
      PairTerms terms = flows.terms(loop);
      Expr lowOrder = terms.laxFriedrichs().get(0);
      Expr raw = lowOrder.minus(flows.galerkin(loop));
      Vec inner = own.map(range -> range.readFirst(loop)).orElse(free);
      Vec outer =
          Vec.choose(
              isBoundary.get(loop, face -> face),
              free,
              across.map(range -> range.read(loop)).orElse(free));
      Expr wanted = correcting.map(rule -> rule.apply(loop, raw)).orElse(raw);
      Vec limited =
          chain.limit(terms.pair(), forEachLimiter(inner), forEachLimiter(outer), Vec.of(wanted));
      return new Face(terms.pair(), lowOrder, raw, limited.get(0));
    };
  }

  private Bounds forEachLimiter(Vec range) {
    return new Bounds(
        Vec.of(chain.boundedCount(), k -> range.get(0)),
        Vec.of(chain.boundedCount(), k -> range.get(1)));
  }

  private void writeSpeed(FieldPass.Draft pass) {
    FacePairs pairs = new FacePairs(pass, passes.withOwnPairs(pass).pairs(), averages);
    Region outflow = pass.total(1);
    Loop faces = pass.overFaces("average speeds");
    outflow.atFirst(faces).add(0, pairs.pair(faces).pair().viscosity().times(2));
    Loop once = pass.once("average step");
    Vec own = pass.values(averages).read(once);
    Expr reaction =
        Sources.reactionRate(
            passes.space().law(), pass.cells().nodeState(once).with(own.slice(0, 1)));
    fastest.includeStrictly(
        pass.cells(), once, 0, Vec.of(outflow.read(once).get(0).over(own.get(1)).plus(reaction)));
  }
}
