package org.bernfem.integrators.internal;

import org.bernfem.api.time.EstimatesError;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;

/** A method whose stages are convex combinations of forward Euler steps (Shu and Osher 1988). */
abstract class SspIntegrator implements TimeIntegrator {
  /** The first register beyond {@link #START} and {@link #RESULT}. */
  static final int SPARE = 2;

  @Override
  public final boolean isSsp() {
    return true;
  }

  /** Sets {@code into} to a forward Euler step from the start. */
  static void firstStage(Stages stages, double time, double eulerStep, int into) {
    euler(stages, time, START, eulerStep, into);
  }

  /**
   * Fills the estimate, where the embedded method's change is a multiple of that in {@link #SPARE}.
   */
  static void compareWithSpare(Stages stages, double multiple) {
    stages.combine(SPARE, -multiple, START, multiple - 1, EstimatesError.ERROR);
    stages.combine(EstimatesError.ERROR, 1, RESULT, 1, EstimatesError.ERROR);
  }

  /** The same from any register. */
  static void euler(Stages stages, double time, int from, double eulerStep, int into) {
    stages.stage(time, from, 1, eulerStep, START, 0, into);
  }

  /** Sets {@code into = weight (from + eulerStep L(time, from)) + (1 - weight) other}. */
  static void blend(
      Stages stages, double time, int from, double eulerStep, double weight, int other, int into) {
    // The second difference is exact, so the weights sum to exactly one and totals do not drift.
    double otherWeight = 1 - weight;
    double fromWeight = 1 - otherWeight;
    stages.stage(time, from, fromWeight, fromWeight * eulerStep, other, otherWeight, into);
  }
}
