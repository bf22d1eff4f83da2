package org.bernfem.fluxes.internal;

import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;

/** The local Lax-Friedrichs flux, also called Rusanov's. */
public final class LaxFriedrichs implements NumericalFlux {
  private final ConservationLaw law;

  public LaxFriedrichs(ConservationLaw law) {
    this.law = law;
  }

  @Override
  public Vec flux(State left, State right, Vec normal) {
    Vec dissipation = left.values().minus(right.values()).times(law.waveSpeed(left, right, normal));
    return law.flux(left, normal).plus(law.flux(right, normal)).plus(dissipation).times(0.5);
  }
}
