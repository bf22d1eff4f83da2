package org.bernfem.api.formula;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A Java function with its partial derivative by each argument. */
record Differentiable(
    ToDoubleFunction<double[]> function, List<ToDoubleFunction<double[]>> partials)
    implements ToDoubleFunction<double[]> {
  private static final double RELATIVE_STEP = 1e-6;
  private static final double LEAST_STEP = 1e-12;

  /** A smaller change of the value, relative to it, is mostly round-off. */
  private static final double LEAST_CHANGE = 1e-12;

  private static final int MOST_WIDENINGS = 4;
  private static final double WIDENING = 1e3;

  /** Takes difference quotients, which are good enough for a bound. */
  static Differentiable byDifferences(ToDoubleFunction<double[]> function, int arguments) {
    return new Differentiable(
        function,
        IntStream.range(0, arguments)
            .<ToDoubleFunction<double[]>>mapToObj(k -> at -> quotient(function, at, k))
            .toList());
  }

  /** It steps away from zero, where a function's domain often ends. */
  private static double quotient(ToDoubleFunction<double[]> function, double[] at, int k) {
    double value = function.applyAsDouble(at.clone());
    double step = Math.copySign(Math.max(RELATIVE_STEP * Math.abs(at[k]), LEAST_STEP), at[k]);
    for (int widenings = 0; ; widenings++) {
      double[] beside = at.clone();
      beside[k] += step;
      double change = function.applyAsDouble(beside) - value;
      if (Math.abs(change) >= LEAST_CHANGE * Math.abs(value) || widenings == MOST_WIDENINGS) {
        return change / step;
      }
      step *= WIDENING;
    }
  }

  @Override
  public double applyAsDouble(double[] arguments) {
    return function.applyAsDouble(arguments);
  }
}
