package org.bernfem.schemes.internal.weak.shared.form;

import java.util.List;
import org.bernfem.toolkit.internal.continuous.ContinuousSpace;

/** Which coefficients are no unknowns. */
public interface Constraints {
  /** The fixed entries of a vector of some unknowns, in ascending order. It is collective. */
  int[] entries(ContinuousSpace space, List<Integer> unknowns);
}
