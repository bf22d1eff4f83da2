package org.bernfem.integrators.internal;

import org.bernfem.api.time.EstimatesError;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.WeakFormIntegrator;
import org.bernfem.api.time.WeakFormStages;

/**
 * Alexander's three-stage method (1977). It is L-stable, its last stage is its result, and all
 * stages solve with one matrix. A stage's rate, times γ and the step, is its state less what it was
 * given.
 */
public final class Dirk implements WeakFormIntegrator, EstimatesError {
  /** The root of 6γ³ - 18γ² + 9γ - 1 between 1/6 and 1/2. */
  private static final double GAMMA = 0.435866521508459;

  private static final double MIDDLE = (1 + GAMMA) / 2;
  private static final double FIRST_WEIGHT = -(6 * GAMMA * GAMMA - 16 * GAMMA + 1) / 4;
  private static final double SECOND_WEIGHT = 1 - GAMMA - FIRST_WEIGHT;

  /** The embedded method of order 2 has the first two stages alone. */
  private static final double FIRST_EMBEDDED = GAMMA / (1 - GAMMA);

  private static final double SECOND_EMBEDDED = 1 - FIRST_EMBEDDED;

  private static final int KNOWN = 2;
  private static final int FIRST_CHANGE = 3;

  @Override
  public int order() {
    return 3;
  }

  @Override
  public boolean onlySolves() {
    return true;
  }

  @Override
  public void advance(WeakFormStages stages, double time, double stepSize) {
    double weight = GAMMA * stepSize;
    stages.combine(START, 1, START, 0, RESULT);
    stages.solve(time + weight, START, weight, RESULT);

    stages.combine(RESULT, 1, START, -1, FIRST_CHANGE);
    stages.combine(START, 1, FIRST_CHANGE, (MIDDLE - GAMMA) / GAMMA, KNOWN);
    stages.solve(time + MIDDLE * stepSize, KNOWN, weight, RESULT);

    stages.combine(RESULT, SECOND_WEIGHT / GAMMA, KNOWN, -SECOND_WEIGHT / GAMMA, KNOWN);
    stages.combine(KNOWN, 1, FIRST_CHANGE, FIRST_WEIGHT / GAMMA, KNOWN);
    stages.combine(KNOWN, 1, START, 1, KNOWN);
    stages.solve(time + stepSize, KNOWN, weight, RESULT);
  }

  @Override
  public int estimateOrder() {
    return 2;
  }

  /**
   * The embedded method is not L-stable, so its difference passes through the last stage's solve,
   * which damps the stiff modes: Hairer and Wanner, "Solving Ordinary Differential Equations II",
   * IV.8.
   */
  @Override
  public void estimate(Stages stages, double time, double stepSize) {
    int shifted = FIRST_CHANGE;
    double ofKnown = SECOND_EMBEDDED / SECOND_WEIGHT;
    double ofFirst = (FIRST_EMBEDDED - ofKnown * FIRST_WEIGHT) / GAMMA;
    stages.combine(FIRST_CHANGE, -ofFirst, KNOWN, 1 - ofKnown, shifted);
    stages.combine(shifted, 1, START, ofKnown - 1, shifted);
    stages.combine(shifted, 1, RESULT, 1, shifted);
    stages.combine(RESULT, 1, START, 0, ERROR);
    ((WeakFormStages) stages).solve(time + stepSize, shifted, GAMMA * stepSize, ERROR);
    stages.combine(ERROR, 1, RESULT, -1, ERROR);
  }
}
