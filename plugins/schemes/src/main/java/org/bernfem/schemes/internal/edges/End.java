package org.bernfem.schemes.internal.edges;

import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Pair;
import org.bernfem.schemes.internal.pairs.PairTerms;
import org.bernfem.toolkit.geometry.Direction;

/**
 * A link as one of its nodes sees it. Each state is at its own place.
 *
 * @param gradient from this node to the other
 */
record End(ConservationLaw law, State own, State other, Direction gradient) {
  /** The least graph viscosity for this end. */
  Expr viscosity() {
    return law.waveSpeed(ownAtOther(), other, gradient.normal()).times(gradient.length());
  }

  /**
   * The link's term in the lumped mass times the low-order rate, (3.1) of Kuzmin, Hajduk and Rupp.
   */
  Vec increment(Expr viscosity) {
    return other.values().minus(own.values()).times(viscosity).minus(flux(other).minus(flux(own)));
  }

  /**
   * Both fluxes are taken at one place, so that the bar state is a mean even if they depend on it.
   */
  Vec scaledBarState(Expr viscosity) {
    return own.values()
        .plus(other.values())
        .times(viscosity)
        .minus(flux(other).minus(flux(ownAtOther())));
  }

  /** The flux along the gradient. */
  Vec flux(State state) {
    return law.flux(state, gradient.normal()).times(gradient.length());
  }

  Pair.Side side(Vec scaledBarState) {
    return PairTerms.side(own, gradient.vector(), scaledBarState);
  }

  private State ownAtOther() {
    return other.with(own.values());
  }
}
