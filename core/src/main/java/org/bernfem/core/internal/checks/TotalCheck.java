package org.bernfem.core.internal.checks;

import org.bernfem.api.Warnings;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.words.Words;

/**
 * Doubts the steady state of a closed domain whose total has changed, since steps toward a steady
 * state do not conserve.
 */
public final class TotalCheck implements Check {
  private static final double DOUBTFUL = 1e-4;

  private final String variable;
  private final Warnings warnings;
  private double first;

  public TotalCheck(String variable, Warnings warnings) {
    this.variable = variable;
    this.warnings = warnings;
  }

  @Override
  public boolean reliesOnTheCase() {
    return true;
  }

  @Override
  public void atStart(Stepper stepper) {
    first = stepper.survey().integral(0);
  }

  @Override
  public void atEnd(Stepper stepper) {
    double last = stepper.survey().integral(0);
    if (Math.abs(last - first) > DOUBTFUL * Math.abs(first)) {
      warnings.add(
          "The domain is closed, but the steady solve has changed the total of %s from %s to %s; to keep it, follow the flow with [time]"
              .formatted(variable, Words.number(first), Words.number(last)));
    }
  }
}
