package org.bernfem.reproduce.plain;

import org.bernfem.core.Run;

/** A forward Euler step of a run's operator, taken beside the run. */
public final class EulerStep {
  private EulerStep() {}

  public static double[] take(Run run, double[] state, double step) {
    double[] result = run.operator().newState();
    run.operator().stage(run.time(), state, 1, step, state, 0, result);
    return result;
  }

  /** The scheme's own bound on the step. */
  public static double bound(Run run, double[] state) {
    return run.operator().survey(run.time(), state).stepBound();
  }

  /** The integral of the first variable. */
  public static double total(Run run, double[] state) {
    return run.operator().survey(run.time(), state).integral(0);
  }
}
