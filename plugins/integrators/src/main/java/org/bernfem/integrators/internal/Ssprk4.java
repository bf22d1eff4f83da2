package org.bernfem.integrators.internal;

import org.bernfem.api.plugin.Cite;
import org.bernfem.api.time.Stages;

/**
 * The five-stage method of Spiteri and Ruuth (2002). Its coefficients are the solution of the eight
 * order conditions next to the published ones, rounded to double precision.
 */
@Cite(
    "Spiteri and Ruuth, \"A new class of optimal high-order strong-stability-preserving time discretization methods\"")
public final class Ssprk4 extends SspIntegrator {
  private static final int SECOND_SPARE = SPARE + 1;

  private static final double FIRST_STEP = 0.3917522265718891;

  /** The Euler step of stages 2 to 4: the reciprocal of the SSP coefficient 1.508. */
  private static final double MIDDLE_STEP = 0.663050807850945;

  private static final double SECOND_WEIGHT = 0.5556295063487674;
  private static final double THIRD_WEIGHT = 0.379898148511597;
  private static final double FOURTH_WEIGHT = 0.8219200456068688;
  private static final double SECOND_STATE_IN_RESULT = 0.5172316719705832;
  private static final double FOURTH_STEP_IN_RESULT = 0.09605971052613896;
  private static final double LAST_RATE_WEIGHT = 0.22600748323690764;

  private static final double THIRD_TIME = SECOND_WEIGHT * (FIRST_STEP + MIDDLE_STEP);
  private static final double FOURTH_TIME = THIRD_WEIGHT * (THIRD_TIME + MIDDLE_STEP);
  private static final double FIFTH_TIME = FOURTH_WEIGHT * (FOURTH_TIME + MIDDLE_STEP);

  /**
   * The result reuses the Euler step of stage 4, which is that stage's state less its share of the
   * start. The share is taken from the second state, which holds eleven times as much of the start,
   * so the combination stays convex.
   */
  private static final double START_SHARE =
      FOURTH_STEP_IN_RESULT * (1 - FOURTH_WEIGHT) / FOURTH_WEIGHT;

  private static final double REST_WEIGHT = SECOND_STATE_IN_RESULT - START_SHARE;
  private static final double SECOND_STATE_IN_REST = SECOND_STATE_IN_RESULT / REST_WEIGHT;
  private static final double LAST_WEIGHT = 1 - REST_WEIGHT;
  private static final double LAST_STEP = LAST_RATE_WEIGHT / LAST_WEIGHT;

  @Override
  public int order() {
    return 4;
  }

  @Override
  public double sspCoefficient() {
    return 1 / MIDDLE_STEP;
  }

  /** Stored cases count their {@code cfl} in single bounds. */
  @Override
  public double boundsPerStep() {
    return 1;
  }

  @Override
  public double stabilityLimit() {
    return 4.38;
  }

  @Override
  public void step(Stages stages, double time, double stepSize) {
    double middle = MIDDLE_STEP * stepSize;
    firstStage(stages, time, FIRST_STEP * stepSize, SPARE);
    blend(stages, time + FIRST_STEP * stepSize, SPARE, middle, SECOND_WEIGHT, START, RESULT);
    blend(stages, time + THIRD_TIME * stepSize, RESULT, middle, THIRD_WEIGHT, START, SPARE);
    blend(stages, time + FOURTH_TIME * stepSize, SPARE, middle, FOURTH_WEIGHT, START, SECOND_SPARE);
    stages.combine(RESULT, SECOND_STATE_IN_REST, START, 1 - SECOND_STATE_IN_REST, RESULT);
    blend(
        stages,
        time + FIFTH_TIME * stepSize,
        SECOND_SPARE,
        LAST_STEP * stepSize,
        LAST_WEIGHT,
        RESULT,
        RESULT);
  }
}
