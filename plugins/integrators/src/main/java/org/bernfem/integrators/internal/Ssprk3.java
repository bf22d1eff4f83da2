package org.bernfem.integrators.internal;

import org.bernfem.api.plugin.Cite;
import org.bernfem.api.time.EstimatesError;
import org.bernfem.api.time.Stages;

/** The three-stage method of Shu and Osher (1988). */
@Cite(
    "Shu and Osher, \"Efficient implementation of essentially non-oscillatory shock-capturing schemes\"")
public final class Ssprk3 extends SspIntegrator implements EstimatesError {
  @Override
  public int order() {
    return 3;
  }

  @Override
  public double stabilityLimit() {
    return 2.51;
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
    firstStage(stages, time, stepSize, RESULT);
    blend(stages, time + stepSize, RESULT, stepSize, 0.25, START, SPARE);
    blend(stages, time + stepSize / 2, SPARE, stepSize, 2.0 / 3, START, RESULT);
  }
}
