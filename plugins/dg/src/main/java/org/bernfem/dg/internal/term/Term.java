package org.bernfem.dg.internal.term;

import java.util.Optional;
import java.util.function.BiFunction;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.limiter.Pair;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.space.internal.geometry.Direction;

/**
 * One term of a law, in the kernels of one group of cells. A rate is the sum of a list of terms,
 * and a term leaves out the parts that it does not have.
 */
public interface Term {
  /** Appends what its parts need, to the routine that evaluates the state at the points. */
  default void prepare(Routine evaluation) {}

  /** The flux that is integrated by parts. */
  default Optional<Vec> volumeFlux(State state, Vec direction) {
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
   * Appends its part in a limited stage, once the nodes' sums are known.
   *
   * @param imbalance what the antidiffusive fluxes of a node's links must sum to
   * @param assembled the limited rate times the lumped mass
   * @return what changes the antidiffusive flux of link k in iteration k, before any limiter
   */
  default BiFunction<Loop, Vec, Vec> beforeLimiting(
      Routine routine, Region imbalance, Region assembled) {
    return (links, flux) -> flux;
  }
}
