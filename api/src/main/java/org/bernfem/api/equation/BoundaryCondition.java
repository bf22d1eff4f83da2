package org.bernfem.api.equation;

import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.ExtensionPoint;

/** A boundary, imposed weakly through the state beyond it. */
@ExtensionPoint("boundary")
public interface BoundaryCondition {
  /** The values outside, from the state inside and the outward unit normal. */
  Vec outerValues(State inner, Vec normal);
}
