package org.bernfem.api.limiter;

import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * Two nodes that exchange a flux. With a limited flux f, the left node moves toward the state
 * {@code (left.scaledBarState + f) / (2 viscosity)} and the right one toward {@code
 * (right.scaledBarState - f) / (2 viscosity)}; a limiter keeps these two in a convex set (Hajduk,
 * "Improvements of algebraic flux-correction schemes based on Bernstein finite elements", section
 * 2.2).
 *
 * @param viscosity the graph viscosity d, which is zero where no wave moves
 */
public record Pair(Side left, Side right, Expr viscosity) {
  /**
   * One node of a pair.
   *
   * @param gradient the discrete gradient c from this node to the other
   * @param scaledBarState the low-order bar state times twice the viscosity
   * @param bounds the node's local bounds, which only a limiter with {@link HasLocalBounds} may use
   */
  public record Side(State state, Vec gradient, Vec scaledBarState, Bounds bounds) {
    /** This side with other bounds. */
    public Side withBounds(Bounds other) {
      return new Side(state, gradient, scaledBarState, other);
    }
  }

  /**
   * For each variable, the fluxes that keep both nodes within their bounds. Zero is always among
   * them. Only a limiter with {@link HasLocalBounds} may use it; any other that does is refused at
   * set-up.
   */
  public Bounds room() {
    Expr scale = viscosity.times(2);
    Vec leftLoss = left.bounds().lower().times(scale).minus(left.scaledBarState());
    Vec leftGain = left.bounds().upper().times(scale).minus(left.scaledBarState());
    Vec rightLoss = right.scaledBarState().minus(right.bounds().lower().times(scale));
    Vec rightGain = right.scaledBarState().minus(right.bounds().upper().times(scale));
    return new Bounds(
        leftLoss.zip(rightGain, Expr::max).map(least -> least.min(0)),
        leftGain.zip(rightLoss, Expr::min).map(most -> most.max(0)));
  }

  /** The pair as its right node sees it. */
  public Pair reversed() {
    return new Pair(right, left, viscosity);
  }
}
