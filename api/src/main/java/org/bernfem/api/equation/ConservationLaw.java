package org.bernfem.api.equation;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * An equation of the form du/dt + div f(u) = 0. Its methods run at set-up, on symbols, and the
 * expressions that they return are compiled. So they must branch by {@link Expr#choose}.
 */
public interface ConservationLaw extends Equation {
  /**
   * The flux f(u)·n, one component for each variable. It must be linear in the direction, which
   * need not have length one.
   */
  Vec flux(State state, Vec direction);

  /**
   * The largest magnitude of a wave speed along a unit normal. It must be the same for the opposite
   * normal, or faces do not conserve.
   */
  Expr waveSpeed(State state, Vec normal);

  /**
   * A bound on the speed of every wave between two states. Override it where the speed can peak
   * between them, as for a nonconvex flux. Swapping the states and reversing the normal must leave
   * it unchanged.
   */
  default Expr waveSpeed(State left, State right, Vec normal) {
    return waveSpeed(left, normal).max(waveSpeed(right, normal));
  }
}
