package org.bernfem.api.form;

import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;

/** A boundary of a {@link VectorForm}. Of a vector, only the part that is continuous counts. */
public interface VectorCondition extends BoundaryCondition {
  /** The field's value, if it is fixed. The normal is the outward unit one. */
  default Optional<Vec> fixedValue(Place place, Vec normal) {
    return Optional.empty();
  }

  /** What multiplies the test function where the field is not fixed. */
  default Vec load(Place place, Vec normal) {
    return Vec.zero(normal.size());
  }

  @Override
  default Vec outerValues(State inner, Vec normal) {
    throw new InputException("this boundary is one of a vector form, and gives no state outside");
  }
}
