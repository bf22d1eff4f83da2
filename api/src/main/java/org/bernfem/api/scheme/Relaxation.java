package org.bernfem.api.scheme;

import org.bernfem.api.Unpromised;
import org.bernfem.api.plan.FieldArray;

/** Follows du/dt = s(u) for a stiff source alone, to second order and at any step. */
@Unpromised
public interface Relaxation {
  /**
   * Returns whether every point's solve has converged. The two fields may be one. It is collective.
   */
  boolean relax(double time, double duration, FieldArray from, FieldArray into);
}
