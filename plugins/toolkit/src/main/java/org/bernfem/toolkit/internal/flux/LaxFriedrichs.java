package org.bernfem.toolkit.internal.flux;

import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;

/** The local Lax-Friedrichs flux, also called Rusanov's. The low-order scheme is made of it. */
public record LaxFriedrichs(ConservationLaw law) implements NumericalFlux {

  @Override
  public Vec flux(State left, State right, Vec normal) {
    Vec dissipation = left.values().minus(right.values()).times(law.waveSpeed(left, right, normal));
    return law.flux(left, normal).plus(law.flux(right, normal)).plus(dissipation).times(0.5);
  }
}
