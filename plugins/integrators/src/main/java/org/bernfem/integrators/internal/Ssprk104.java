package org.bernfem.integrators.internal;

import org.bernfem.api.plugin.Cite;
import org.bernfem.api.time.EstimatesError;
import org.bernfem.api.time.Stages;

/** The ten-stage method of order 4 of Ketcheson (2008), which takes Euler steps of a sixth. */
@Cite(
    "Ketcheson, \"Highly efficient strong stability-preserving Runge-Kutta methods with low-storage implementations\"")
public final class Ssprk104 extends SspIntegrator implements EstimatesError {
  private static final int SECOND_SPARE = SPARE + 1;

  @Override
  public int order() {
    return 4;
  }

  @Override
  public double sspCoefficient() {
    return 6;
  }

  @Override
  public double stabilityLimit() {
    return 7.38;
  }

  @Override
  public int estimateOrder() {
    return 2;
  }

  @Override
  public void estimate(Stages stages, double time, double stepSize) {
    compareWithSpare(stages, 1);
  }

  @Override
  public void step(Stages stages, double time, double stepSize) {
    double sixth = stepSize / 6;
    firstStage(stages, time, sixth, SPARE);
    euler(stages, time + sixth, SPARE, sixth, RESULT);
    euler(stages, time + 2 * sixth, RESULT, sixth, SPARE);
    euler(stages, time + 3 * sixth, SPARE, sixth, RESULT);
    blend(stages, time + 4 * sixth, RESULT, sixth, 0.4, START, SPARE);
    // That state is 0.6 of the start, so this is 0.1 of the start and 0.9 of the fifth Euler step.
    stages.combine(SPARE, 2.25, START, -1.25, RESULT);
    euler(stages, time + 2 * sixth, SPARE, sixth, SECOND_SPARE);
    euler(stages, time + 3 * sixth, SECOND_SPARE, sixth, SPARE);
    euler(stages, time + 4 * sixth, SPARE, sixth, SECOND_SPARE);
    euler(stages, time + 5 * sixth, SECOND_SPARE, sixth, SPARE);
    blend(stages, time + stepSize, SPARE, sixth, 0.6, RESULT, RESULT);
  }
}
