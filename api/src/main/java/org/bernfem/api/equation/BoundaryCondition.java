package org.bernfem.api.equation;

import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.ExtensionPoint;

/** A boundary, imposed weakly through the state beyond it. */
@ExtensionPoint("boundary")
public interface BoundaryCondition {
  /**
   * The values outside, one for each of the equation's variables and in their order, from the state
   * inside and the outward unit normal. It is called at set-up, on symbols.
   */
  Vec outerValues(State inner, Vec normal);
}
