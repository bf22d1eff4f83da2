package org.bernfem.fluxes.internal;

import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;

/** The mean of the two sides' fluxes. */
public record Mean(ConservationLaw law) implements NumericalFlux {

  @Override
  public Vec flux(State left, State right, Vec normal) {
    return law.flux(left, normal).plus(law.flux(right, normal)).times(0.5);
  }
}
