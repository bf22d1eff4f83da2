package org.bernfem.api.equation;

import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.ExtensionPoint;

/** The flux between two states that meet at a face. It gets the equation by constructor. */
@ExtensionPoint("flux")
public interface NumericalFlux {
  /**
   * The flux along a unit normal that points from left to right. It must equal the equation's for
   * equal states, and change only its sign when the states are swapped and the normal is reversed.
   */
  Vec flux(State left, State right, Vec normal);
}
