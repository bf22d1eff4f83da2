package org.bernfem.api.equation;

import org.bernfem.api.formula.Vec;

/** A conservation law that can split a jump into its waves, as the upwind flux needs. */
public interface HasRoeMatrix {
  /**
   * |A| (right - left), where A is a flux Jacobian along the unit normal that takes the jump of the
   * states to the jump of their fluxes.
   */
  Vec upwindDissipation(State left, State right, Vec normal);
}
