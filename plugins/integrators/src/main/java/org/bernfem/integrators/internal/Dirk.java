package org.bernfem.integrators.internal;

import org.bernfem.api.time.WeakFormIntegrator;
import org.bernfem.api.time.WeakFormStages;

/**
 * Alexander's three-stage method (1977). It is L-stable, its last stage is its result, and all
 * stages solve with one matrix. A stage's rate, times γ and the step, is its state less what it was
 * given.
 */
public final class Dirk implements WeakFormIntegrator {
  /** The root of 6γ³ - 18γ² + 9γ - 1 between 1/6 and 1/2. */
  private static final double GAMMA = 0.435866521508459;

  private static final double MIDDLE = (1 + GAMMA) / 2;
  private static final double FIRST_WEIGHT = -(6 * GAMMA * GAMMA - 16 * GAMMA + 1) / 4;
  private static final double SECOND_WEIGHT = 1 - GAMMA - FIRST_WEIGHT;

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
}
