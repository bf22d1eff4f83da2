package org.bernfem.integrators.internal;

import org.bernfem.api.time.EstimatesError;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;

/**
 * The classical Runge-Kutta method. With the stage states u1, u2 and u3 in place of the rates, its
 * result is (u1 - u0 + 2 u2 + u3) / 3 plus a sixth of a step along the last rate.
 */
public final class Rk4 implements TimeIntegrator, EstimatesError {
  private static final int SECOND_STATE = 2;
  private static final int THIRD_STATE = 3;
  private static final double TWO_THIRDS = 2.0 / 3;

  @Override
  public int order() {
    return 4;
  }

  @Override
  public boolean isSsp() {
    return false;
  }

  @Override
  public double stabilityLimit() {
    return 2.78;
  }

  @Override
  public int estimateOrder() {
    return 2;
  }

  /** The third state is a step of a midpoint method. */
  @Override
  public void estimate(Stages stages, double time, double stepSize) {
    stages.combine(RESULT, 1, THIRD_STATE, -1, ERROR);
  }

  @Override
  public void step(Stages stages, double time, double stepSize) {
    double half = stepSize / 2;
    stages.stage(time, START, 1, half, START, 0, RESULT);
    stages.stage(time + half, RESULT, 0, half, START, 1, SECOND_STATE);
    stages.stage(time + half, SECOND_STATE, 0, stepSize, START, 1, THIRD_STATE);
    stages.combine(RESULT, 0.5, START, -0.5, RESULT);
    stages.combine(RESULT, 1, SECOND_STATE, 1, RESULT);
    stages.stage(
        time + stepSize, THIRD_STATE, 1 - TWO_THIRDS, stepSize / 6, RESULT, TWO_THIRDS, RESULT);
  }
}
