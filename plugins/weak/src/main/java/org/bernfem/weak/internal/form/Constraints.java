package org.bernfem.weak.internal.form;

import java.util.List;
import org.bernfem.space.internal.continuous.ContinuousSpace;

/** Which coefficients are no unknowns. */
public interface Constraints {
  /** The fixed entries of a vector of some unknowns, in ascending order. It is collective. */
  int[] entries(ContinuousSpace space, List<Integer> unknowns);
}
