package org.bernfem.integrators.internal;

import org.bernfem.api.time.WeakFormIntegrator;
import org.bernfem.api.time.WeakFormStages;

/**
 * The two-step backward differentiation formula, for steps of any size. It starts with backward
 * Euler.
 */
public final class Bdf2 implements WeakFormIntegrator {
  private static final int KNOWN = 2;

  @Override
  public int order() {
    return 2;
  }

  @Override
  public boolean isMultistep() {
    return true;
  }

  @Override
  public void advance(WeakFormStages stages, double time, double stepSize) {
    double previous = stages.recall(KNOWN);
    double ratio = previous == 0 ? 0 : stepSize / previous;
    double lag = ratio * ratio / (1 + 2 * ratio);
    stages.combine(START, 1, START, 0, RESULT);
    stages.combine(START, 1 + lag, KNOWN, -lag, KNOWN);
    stages.solve(time + stepSize, KNOWN, stepSize * (1 + ratio) / (1 + 2 * ratio), RESULT);
  }
}
