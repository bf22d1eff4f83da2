package org.bernfem.equations.internal.water;

import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** The Lax-Friedrichs flux with an averaged speed, (12) of Hauck et al. That speed is no bound. */
public record RoePike(ShallowWater water) implements NumericalFlux {

  @Override
  public Vec flux(State left, State right, Vec normal) {
    Expr speed = new RoeAverage(water, left, right).waveSpeed(normal);
    Vec dissipation = left.values().minus(right.values()).times(speed);
    return water.flux(left, normal).plus(water.flux(right, normal)).plus(dissipation).times(0.5);
  }
}
