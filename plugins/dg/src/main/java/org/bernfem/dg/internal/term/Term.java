package org.bernfem.dg.internal.term;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.space.internal.geometry.Direction;

/**
 * One term of a law, in the kernels of one group of cells. A rate is the sum of a list of terms,
 * and a term leaves out the parts that it does not have.
 */
public interface Term {
  /** Appends what its parts need, to the routine that evaluates the state at the points. */
  default void prepare(Routine evaluation) {}

  /**
   * Its part in a pass over all cells before each stage and survey, whose results neighbours may
   * read.
   */
  default Step firstPass() {
    return Step.none();
  }

  /**
   * What its parts need, once the state has these values at the points and the faces are evaluated.
   * It is asked once.
   */
  default Step beforeFluxes(Region values) {
    return Step.none();
  }

  /** The flux that is integrated by parts, at point k in iteration k. */
  default Optional<Vec> volumeFlux(Loop points, State state, Vec direction) {
    return Optional.empty();
  }

  /** What it adds to du/dt, times the ratio of measures, at point k in iteration k. */
  default Optional<Vec> load(Loop points, State state) {
    return Optional.empty();
  }

  /** What leaves through a face, along its unit normal. */
  default Optional<Vec> faceFlux(State inner, State outer, Vec normal) {
    return Optional.empty();
  }

  /**
   * The part of the face flux that the other side does not get back, times the ratio of measures.
   */
  default Optional<Vec> faceJump(State inner, State outer, Direction outward) {
    return Optional.empty();
  }

  /**
   * What the face flux less its jump lacks of the law's own flux, as the low-order scheme has it
   * for a face's pair.
   */
  default Optional<Vec> faceRemainder(Pair pair) {
    return Optional.empty();
  }

  /** Whether its face flux is that of Lax and Friedrichs. */
  default boolean dampsAllJumps() {
    return false;
  }

  /** What that flux would pass beyond any other face flux, for a face's pair. */
  default Optional<Vec> missingDamping(Pair pair) {
    return Optional.empty();
  }

  /**
   * What changes the low-order terms of a link, whose nodes then have a bar state each. It also
   * gets the vector from the first node to the second.
   */
  default Optional<BiFunction<PairTerms, Vec, PairTerms>> onLinks() {
    return Optional.empty();
  }

  /**
   * By what node k shares in the source that the nodes miss, in iteration k, given the usual
   * weights.
   */
  default Vec sourceShares(Loop nodes, Vec weights) {
    return weights;
  }

  /** 1 for a cell that needs the limited stage whatever its indicators say, and else 0. */
  default Expr needsLimiting(Cell cell) {
    return Expr.ZERO;
  }

  /**
   * 1 for a cell that must be of the last level whatever the indicator says, and else 0.
   *
   * @param hiddenRange how far the fixed variables would vary in it on that level
   */
  default Expr needsFinestCells(Cell cell, Expr hiddenRange) {
    return Expr.ZERO;
  }

  /**
   * Where faces have steps: 1 for a node's values that allow its whole face only the low-order
   * flux, and else 0.
   */
  default Expr blocksFace(Vec values) {
    return Expr.ZERO;
  }

  /**
   * Appends its part in a limited stage, once the nodes' sums are known.
   *
   * @param imbalance what the antidiffusive fluxes of a node's links must sum to
   * @param assembled the limited rate times the lumped mass
   * @param strength the greatest that an indicator gives the cell
   * @param isBlocked not zero if a term {@link #blocksFace blocks} one of the cell's faces
   * @return what changes the antidiffusive flux of link k in iteration k, before any limiter
   */
  default BiFunction<Loop, Vec, Vec> beforeLimiting(
      Routine routine,
      Region imbalance,
      Region assembled,
      Function<Loop, Expr> strength,
      Function<Loop, Expr> isBlocked) {
    return (links, flux) -> flux;
  }

  /** What else leaves, times the ratio of measures, at face point k in iteration k. */
  default Optional<Vec> scaledFaceFlux(Loop points) {
    return Optional.empty();
  }

  /** What its parts in the pairs need. */
  default Step preparePairs() {
    return Step.none();
  }

  /** What it adds to the graph viscosity of link k, in iteration k. */
  default Expr linkViscosity(Loop links) {
    return Expr.ZERO;
  }

  /** The same for face node k. Both sides must agree on it. */
  default Expr faceViscosity(Loop faceNodes) {
    return Expr.ZERO;
  }

  /** What it adds to twice the viscosity of all pairs of node k, in iteration k. */
  default Expr nodeOutflow(Loop nodes) {
    return Expr.ZERO;
  }

  /** What it adds to the cell's spectral radius, as a sum over the face nodes. */
  default Expr spectralShare(Loop faceNodes) {
    return Expr.ZERO;
  }

  /** What it adds to the difference of the fluxes, as the left node of a pair sees it. */
  default Optional<Vec> pairProduct(Pair pair) {
    return Optional.empty();
  }
}
