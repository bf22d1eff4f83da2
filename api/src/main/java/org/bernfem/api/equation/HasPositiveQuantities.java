package org.bernfem.api.equation;

import java.util.List;

/** An equation whose states are physical only where some quantities are not negative. */
public interface HasPositiveQuantities {
  /**
   * The quantities. Each must be a concave function of the variables where those before it are
   * positive. If the first is itself a variable and the flux divides by it, limiters take it for
   * the density that carries the other variables, and bound those for each unit of it.
   */
  List<Quantity> positiveQuantities(State state);
}
