package org.bernfem.integrators.internal;

import org.bernfem.api.plugin.Cite;
import org.bernfem.api.time.EstimatesError;
import org.bernfem.api.time.Stages;

/** The four-stage method of order 3 of Kraaijevanger (1991), which takes Euler steps of a half. */
@Cite("Kraaijevanger, \"Contractivity of Runge-Kutta methods\"")
public final class Ssprk43 extends SspIntegrator implements EstimatesError {
  @Override
  public int order() {
    return 3;
  }

  @Override
  public double sspCoefficient() {
    return 2;
  }

  @Override
  public double stabilityLimit() {
    return 3.23;
  }

  @Override
  public int estimateOrder() {
    return 2;
  }

  @Override
  public void estimate(Stages stages, double time, double stepSize) {
    compareWithSpare(stages, 2);
  }

  @Override
  public void step(Stages stages, double time, double stepSize) {
    double half = stepSize / 2;
    firstStage(stages, time, half, SPARE);
    euler(stages, time + half, SPARE, half, RESULT);
    blend(stages, time + stepSize, RESULT, half, 1.0 / 3, START, SPARE);
    euler(stages, time + half, SPARE, half, RESULT);
  }
}
