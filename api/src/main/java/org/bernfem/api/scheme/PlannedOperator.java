package org.bernfem.api.scheme;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.Unpromised;
import org.bernfem.api.plan.FieldArray;

/**
 * An operator whose stages are plans, so that its states can stay on a device. The methods on
 * arrays serve too, through copies. Off the processor, {@link #completeStep} is not called.
 */
public interface PlannedOperator extends Operator {
  /** As the stage on arrays. */
  double stage(
      double time,
      FieldArray from,
      double fromWeight,
      double rateWeight,
      FieldArray other,
      double otherWeight,
      FieldArray into);

  /** As the survey of an array. */
  Survey survey(double time, FieldArray state);

  /** As the totals of an array. */
  default List<BoundaryTotals> boundaryTotals(double time, FieldArray state) {
    return boundaryTotals(time, state.read());
  }

  /** Its local steps, if it was built for some. */
  @Unpromised
  default Optional<LocalStepping> localStepping() {
    return Optional.empty();
  }

  /**
   * Lets no cell's limiting fall from now on, so that it cannot switch to and fro. Returns whether
   * that changes anything. It is collective.
   */
  @Unpromised
  default boolean holdLimiters() {
    return false;
  }

  /** What follows its law's stiff source, if there is one. */
  @Unpromised
  default Optional<Relaxation> relaxation() {
    return Optional.empty();
  }
}
