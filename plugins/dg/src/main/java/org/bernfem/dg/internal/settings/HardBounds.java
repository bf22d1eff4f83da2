package org.bernfem.dg.internal.settings;

import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Expr;

/** The key {@code bounds}: an interval that a scalar must not leave. */
record HardBounds(double lower, double upper) {
  /** Checks the numbers of a case. */
  static HardBounds of(List<Double> bounds, Equation equation) {
    if (equation.variables().size() != 1) {
      throw new InputException(
          "'bounds' is for a scalar equation; a system takes the limiter 'positivity'");
    }
    if (bounds.size() != 2 || bounds.get(0) >= bounds.get(1)) {
      throw new InputException(
          "'bounds' needs two ascending numbers, such as [0, 1], not " + bounds);
    }
    return new HardBounds(bounds.get(0), bounds.get(1));
  }

  /** The quantities that are positive within the bounds. */
  List<Quantity> distances(Equation equation) {
    String name = equation.variables().get(0);
    return List.of(
        new Quantity(
            "the height of " + name + " above its lower bound", Expr.symbol(name).minus(lower)),
        new Quantity(
            "the depth of " + name + " below its upper bound",
            Expr.of(upper).minus(Expr.symbol(name))));
  }
}
