package org.bernfem.core.internal.adapt;

import java.util.Optional;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.core.internal.run.TimeStepper;
import org.bernfem.core.internal.signals.Timetable;

/**
 * Shows the indicator what a case's data are about to bring. A front that has once been smeared
 * counts as resolved, so it must meet the finest cells as it enters.
 *
 * @param timetable that of the data which depend on the time
 * @param hasLocalSource whether a source depends on the position
 */
public record Lookout(
    Optional<Timetable> timetable,
    boolean hasMovingBoundaries,
    boolean hasMovingSource,
    boolean hasLocalSource) {
  /** A step may end on a switch of the data, whose other side does not count yet. */
  private static final double WITHIN_STEP = 0.999;

  /**
   * Whether a cell may come to be in great need of a split within so many steps. It is collective.
   */
  boolean foresees(Adapter adapter, TimeStepper stepper, double stepCount) {
    double time = stepper.time();
    double later =
        timetable.isPresent() || hasMovingBoundaries
            ? stepper.timeAfter(stepCount * Math.max(stepper.stepSize(), stepper.nextStepSize()))
            : time;
    return (hasLocalSource && stepper.steps() == 0)
        || timetable.filter(own -> !own.isPlain(time, later - time)).isPresent()
        || adapter.isOverdue(
            adapter.needs(hasMovingBoundaries ? later : time, stepper.fieldArray()));
  }

  /** How much each owned cell needs to be finer for the next step. It is collective. */
  double[] needs(Adapter adapter, TimeStepper stepper) {
    boolean triesSource = hasLocalSource && (hasMovingSource || stepper.steps() == 0);
    double step = hasMovingBoundaries || triesSource ? stepper.nextStepSize() : 0;
    double time = stepper.timeAfter(WITHIN_STEP * step);
    FieldArray state = stepper.fieldArray();
    return adapter.needs(
        time,
        triesSource
            ? adapter.afterEulerStep(time, state, Math.min(step, stepper.survey().stepBound()))
            : state);
  }
}
