package org.bernfem.equations.internal.scalar;

import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** Burgers' equation, with the flux u²/2 along each axis. */
public final class Burgers implements ClosedFormLaw {

  @Override
  public Vec flux(State state, Vec direction) {
    return Vec.of(state.get(0).squared().times(0.5).times(direction.sum()));
  }

  @Override
  public Expr characteristicSpeed(State state, Vec normal) {
    return state.get(0).times(normal.sum());
  }

  @Override
  public Expr entropyFlux(State state, Vec direction) {
    return state.get(0).pow(3).times(1.0 / 3).times(direction.sum());
  }
}
