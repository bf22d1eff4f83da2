package org.bernfem.api.form;

import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** A boundary of a {@link WeakForm}. For each unknown it gives a value or else an inflow. */
public interface WeakCondition extends BoundaryCondition {
  /** The value that an unknown takes, if it is fixed. */
  default Optional<Expr> fixedValue(int unknown, Place place) {
    return Optional.empty();
  }

  /** For each unknown, the product of its gradient term with the outward unit normal. */
  default Vec inflow(State state, Vec normal) {
    return Vec.zero(state.values().size());
  }

  @Override
  default Vec outerValues(State inner, Vec normal) {
    throw new InputException("this boundary is one of a weak form, and gives no state outside");
  }
}
