package org.bernfem.boundaries.internal;

import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;

/** Free outflow: the state outside is the one inside. */
public final class Outflow implements BoundaryCondition {
  @Override
  public Vec outerValues(State inner, Vec normal) {
    return inner.values();
  }
}
