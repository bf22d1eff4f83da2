package org.bernfem.integrators.internal;

import org.bernfem.api.time.WeakFormIntegrator;
import org.bernfem.api.time.WeakFormStages;

/** The implicit Euler method. */
public final class BackwardEuler implements WeakFormIntegrator {
  @Override
  public int order() {
    return 1;
  }

  @Override
  public boolean onlySolves() {
    return true;
  }

  /** It keeps what forward Euler keeps, at any step. */
  @Override
  public boolean isSsp() {
    return true;
  }

  @Override
  public void advance(WeakFormStages stages, double time, double stepSize) {
    stages.combine(START, 1, START, 0, RESULT);
    stages.solve(time + stepSize, START, stepSize, RESULT);
  }
}
