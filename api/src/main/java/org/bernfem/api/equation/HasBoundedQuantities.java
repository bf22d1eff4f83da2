package org.bernfem.api.equation;

import java.util.List;

/**
 * An equation that says what limiters should watch and bound. Without it, indicators watch the
 * variables, and local bounds hold the variables or their ratios to a density.
 */
public interface HasBoundedQuantities {
  /** The quantities, such as a density, a velocity and a pressure. */
  List<Quantity> boundedQuantities(State state);
}
