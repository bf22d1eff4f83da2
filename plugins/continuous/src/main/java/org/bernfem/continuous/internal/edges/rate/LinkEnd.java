package org.bernfem.continuous.internal.edges.rate;

import java.util.Optional;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Pair;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.space.internal.geometry.Direction;

/**
 * A link as one of its nodes sees it. Each state is at its own place.
 *
 * @param gradient from this node to the other
 * @param velocities for transport by a velocity field, its entries in this node's row and in the
 *     other's
 */
public record LinkEnd(
    ConservationLaw law, State own, State other, Direction gradient, Optional<Vec> velocities) {
  /** The least graph viscosity for this end. */
  public Expr viscosity() {
    return velocities
        .map(entries -> entries.get(0).abs())
        .orElseGet(
            () -> law.waveSpeed(ownAtOther(), other, gradient.normal()).times(gradient.length()));
  }

  /**
   * The link's term in the lumped mass times the low-order rate, (3.1) of Kuzmin, Hajduk and Rupp.
   */
  public Vec increment(Expr viscosity) {
    Vec difference =
        velocities
            .map(
                entries ->
                    other.values().times(entries.get(0)).minus(own.values().times(entries.get(1))))
            .orElseGet(() -> flux(other).minus(flux(own)));
    return jump().times(viscosity).minus(difference);
  }

  /**
   * Both fluxes are taken at one place, so that the bar state is a mean even if they depend on it.
   */
  Vec scaledBarState(Expr viscosity) {
    Vec difference =
        velocities
            .map(entries -> jump().times(entries.get(0)))
            .orElseGet(() -> flux(other).minus(flux(ownAtOther())));
    return own.values().plus(other.values()).times(viscosity).minus(difference);
  }

  /** At the boundary, all that leaves through the link. */
  public Vec outflow() {
    Vec cancelled = velocities.isPresent() ? Vec.zero(1) : flux(own).times(2);
    return cancelled.minus(increment(viscosity()));
  }

  Vec jump() {
    return other.values().minus(own.values());
  }

  private Vec flux(State state) {
    return law.flux(state, gradient.normal()).times(gradient.length());
  }

  Pair.Side side(Vec scaledBarState) {
    return PairTerms.side(own, gradient.vector(), scaledBarState);
  }

  private State ownAtOther() {
    return other.with(own.values());
  }
}
