package org.bernfem.integrators.internal;

import org.bernfem.api.time.Stages;

/**
 * The forward Euler method. Its stability region holds no part of the imaginary axis, so without a
 * limiter the well-resolved waves of a high-order scheme grow at any step size.
 */
public final class ForwardEuler extends SspIntegrator {
  @Override
  public int order() {
    return 1;
  }

  @Override
  public double stabilityLimit() {
    return 2;
  }

  @Override
  public void step(Stages stages, double time, double stepSize) {
    firstStage(stages, time, stepSize, RESULT);
  }
}
