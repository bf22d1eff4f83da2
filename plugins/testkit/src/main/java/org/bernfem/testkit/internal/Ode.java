package org.bernfem.testkit.internal;

/** A small system du/dt = L(t, u). With inertia, the state is the unknowns and then their rates. */
public interface Ode {
  /** L, in a new array. */
  double[] rate(double time, double[] state);

  /**
   * Solves u = known + weight L(time, u), here by fixed-point iteration, which needs a short step.
   */
  default double[] solve(double time, double[] known, double weight) {
    double[] state = known;
    for (int sweep = 0; sweep < 100; sweep++) {
      state = OdeStages.sum(1, known, weight, rate(time, state));
    }
    return state;
  }
}
