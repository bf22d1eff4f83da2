package org.bernfem.integrators.internal;

import org.bernfem.api.form.HasInertia;
import org.bernfem.api.time.EstimatesError;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.WeakFormIntegrator;
import org.bernfem.api.time.WeakFormStages;

/** Nyström's method of order four for d²u/dt² = a(t, u): Ainsworth, Jiang and Sánchez, (4). */
public final class Nystrom implements WeakFormIntegrator, EstimatesError {
  /** The largest stable product of step and frequency. */
  private static final double OSCILLATION_LIMIT = 2.58;

  private static final int FIRST = 2;
  private static final int SECOND = 3;
  private static final int THIRD = 4;

  Nystrom(HasInertia unused) {}

  @Override
  public int order() {
    return 4;
  }

  @Override
  public double stabilityLimit() {
    return 1.5 * OSCILLATION_LIMIT;
  }

  @Override
  public void advance(WeakFormStages stages, double time, double stepSize) {
    stages.accelerate(time, START, FIRST);

    stages.combine(START, 1, FIRST, stepSize / 4, RESULT);
    stages.drift(stepSize / 2, RESULT);
    stages.accelerate(time + stepSize / 2, RESULT, SECOND);

    stages.combine(START, 1, SECOND, stepSize / 2, RESULT);
    stages.drift(stepSize, RESULT);
    stages.accelerate(time + stepSize, RESULT, THIRD);

    stages.combine(START, 1, FIRST, stepSize / 6, RESULT);
    stages.combine(RESULT, 1, SECOND, stepSize / 3, RESULT);
    stages.drift(stepSize, RESULT);
    stages.combine(RESULT, 1, SECOND, stepSize / 3, RESULT);
    stages.combine(RESULT, 1, THIRD, stepSize / 6, RESULT);
  }

  @Override
  public int estimateOrder() {
    return 2;
  }

  /** The embedded method moves by Taylor's formula, and accelerates by the midpoint rule. */
  @Override
  public void estimate(Stages stages, double time, double stepSize) {
    stages.combine(THIRD, stepSize / 6, FIRST, -stepSize / 6, THIRD);
    stages.combine(SECOND, stepSize / 3, FIRST, -stepSize / 3, ERROR);
    stages.combine(THIRD, 1, ERROR, -2, THIRD);
    ((WeakFormStages) stages).drift(stepSize, ERROR);
    stages.combine(ERROR, 1, THIRD, 1, ERROR);
  }
}
