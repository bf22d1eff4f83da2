package org.bernfem.integrators.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.api.time.WeakFormStages;
import org.bernfem.toolkit.internal.linear.Dense;

/** The coefficients of a Runge-Kutta method, none of them above the diagonal. */
record Tableau(
    @Setting(help = "The rows of the matrix A. Entries left out at a row's end are zero.")
        List<List<Double>> matrix,
    @Setting(help = "The weights b, one for each row.") List<Double> weights) {
  /** Published coefficients often have eight digits. */
  private static final double DIGITS = 1e-6;

  private static final int STAGE_STATE = 2;
  private static final int FIRST_RATE = 3;

  Tableau {
    if (matrix.size() != weights.size()) {
      throw new InputException(
          "'matrix' has " + matrix.size() + " rows for " + weights.size() + " weights");
    }
    for (int row = 0; row < matrix.size(); row++) {
      if (matrix.get(row).stream().skip(row + 1L).anyMatch(entry -> entry != 0)) {
        throw new InputException(
            "row " + (row + 1) + " of 'matrix' has an entry above the diagonal");
      }
    }
    double total = sum(weights);
    if (Math.abs(total - 1) > DIGITS) {
      throw new InputException("'weights' must sum to 1, but sum to " + total);
    }
  }

  private static double sum(List<Double> numbers) {
    return numbers.stream().mapToDouble(Double::doubleValue).sum();
  }

  private double entry(int row, int column) {
    return column < matrix.get(row).size() ? matrix.get(row).get(column) : 0;
  }

  boolean isExplicit() {
    return IntStream.range(0, weights.size()).allMatch(stage -> entry(stage, stage) == 0);
  }

  /** The coefficient of z^power in the stability function. */
  double coefficient(int power) {
    double[] last = raised(power - 1);
    return IntStream.range(0, last.length)
        .mapToDouble(stage -> weights.get(stage) * last[stage])
        .sum();
  }

  /** A power of the matrix, times a vector of ones. */
  private double[] raised(int power) {
    if (power <= 0) {
      return Dense.filled(weights.size(), 1);
    }
    double[] before = raised(power - 1);
    return Dense.vector(
        before.length,
        row -> IntStream.rangeClosed(0, row).mapToDouble(k -> entry(row, k) * before[k]).sum());
  }

  /** The order for linear problems. */
  int order() {
    int order = 0;
    double exact = 1;
    while (order <= weights.size() && Math.abs(coefficient(order + 1) - exact) <= DIGITS) {
      order++;
      exact /= order + 1;
    }
    return order;
  }

  /** Takes a step. The stages must be able to solve unless the method is explicit. */
  void step(Stages stages, double time, double stepSize) {
    int start = TimeIntegrator.START;
    int result = TimeIntegrator.RESULT;
    for (int stage = 0; stage < weights.size(); stage++) {
      double share = 0;
      stages.combine(start, 1, start, 0, STAGE_STATE);
      for (int earlier = 0; earlier < stage; earlier++) {
        stages.combine(
            STAGE_STATE, 1, FIRST_RATE + earlier, stepSize * entry(stage, earlier), STAGE_STATE);
        share += entry(stage, earlier);
      }
      double implicit = stepSize * entry(stage, stage);
      double stageTime = time + share * stepSize + implicit;
      if (implicit == 0) {
        stages.stage(stageTime, STAGE_STATE, 0, 1, start, 0, FIRST_RATE + stage);
      } else {
        stages.combine(STAGE_STATE, 1, start, 0, result);
        ((WeakFormStages) stages).solve(stageTime, STAGE_STATE, implicit, result);
        stages.combine(result, 1 / implicit, STAGE_STATE, -1 / implicit, FIRST_RATE + stage);
      }
    }
    stages.combine(start, 1, start, 0, result);
    for (int stage = 0; stage < weights.size(); stage++) {
      stages.combine(result, 1, FIRST_RATE + stage, stepSize * weights.get(stage), result);
    }
  }
}
