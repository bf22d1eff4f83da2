package org.bernfem.testkit;

import java.util.Arrays;
import org.bernfem.testkit.internal.Ode;

/**
 * An equation whose states say how they are mixed from Euler steps of length one. Entry 0 is the
 * share of the start, and each explicit or implicit Euler step gives the next unit vector.
 */
final class EulerShares implements Ode {
  private static final int MOST_STEPS = 256;

  private int taken;

  static double[] start() {
    return unit(0);
  }

  private static double[] unit(int step) {
    double[] shares = new double[MOST_STEPS];
    shares[step] = 1;
    return shares;
  }

  /** The Euler step less its start. */
  @Override
  public double[] rate(double time, double[] state) {
    double[] rate = stepFrom(state);
    Arrays.setAll(rate, k -> rate[k] - state[k]);
    return rate;
  }

  /** Backward Euler keeps what forward Euler keeps, at any step that goes forward. */
  @Override
  public double[] solve(double time, double[] known, double weight) {
    Claims.requireAtMost(
        0, weight, "an implicit stage must go forward in time", "Euler step " + (taken + 1));
    return stepFrom(known);
  }

  private double[] stepFrom(double[] state) {
    requireConvex(state);
    return unit(++taken);
  }

  /** Fails unless a state is a convex combination. */
  void requireConvex(double[] state) {
    requireNonNegative(state);
    Claims.requireEqual(
        new double[] {Arrays.stream(state).sum()},
        new double[] {1},
        "a stage's shares must sum to one",
        text(state));
  }

  void requireNonNegative(double[] state) {
    Claims.requireAtMost(
        0,
        Arrays.stream(state).min().orElseThrow(),
        "no stage may hold a negative share",
        text(state));
  }

  private String text(double[] state) {
    return "the shares "
        + Arrays.toString(Arrays.copyOf(state, taken + 1))
        + " of the start and of each Euler step";
  }
}
