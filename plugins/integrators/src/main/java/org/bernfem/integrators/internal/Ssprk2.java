package org.bernfem.integrators.internal;

import org.bernfem.api.time.EstimatesError;
import org.bernfem.api.time.Stages;

/**
 * Heun's method. Its stability region only touches the imaginary axis, so without a limiter the
 * well-resolved waves of a scheme above degree 1 grow slowly.
 */
public final class Ssprk2 extends SspIntegrator implements EstimatesError {
  @Override
  public int order() {
    return 2;
  }

  @Override
  public double stabilityLimit() {
    return 2;
  }

  @Override
  public int estimateOrder() {
    return 1;
  }

  @Override
  public void estimate(Stages stages, double time, double stepSize) {
    compareWithSpare(stages, 1);
  }

  @Override
  public void step(Stages stages, double time, double stepSize) {
    firstStage(stages, time, stepSize, SPARE);
    blend(stages, time + stepSize, SPARE, stepSize, 0.5, START, RESULT);
  }
}
