package org.bernfem.api.scheme;

import org.bernfem.api.Unpromised;
import org.bernfem.api.plan.FieldArray;

/**
 * Adds a stiff source s to the stages of an explicit step. Each method is collective, and returns
 * whether every point's solve has converged.
 */
@Unpromised
public interface Relaxation {
  /**
   * Adds the source to a stage's result, with the weight of that stage's rate. A mild one adds
   * {@code weight s(fromTime, from)}, to second order in the weight. A stiff one leaves the result
   * in balance with the explicit rate.
   */
  boolean complete(
      double fromTime, FieldArray from, double weight, double resultTime, FieldArray result);

  /** Takes away what would decay in far less than a duration, and leaves slower changes undone. */
  boolean settle(double time, double duration, FieldArray from, FieldArray into);
}
