package org.bernfem.api.formula;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.Unpromised;

/**
 * The function of an {@link Expr#call} whose detail may be finer than a cell, so that a projection
 * must sample it closely.
 */
@Unpromised
public interface Detailed {
  /** The length over which it is one polynomial, near a position. */
  double resolution(double[] position);

  /** The least and the greatest value, if a projection should stay within these. */
  default Optional<List<Double>> bounds() {
    return Optional.empty();
  }
}
