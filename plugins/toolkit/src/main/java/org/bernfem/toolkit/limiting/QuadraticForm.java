package org.bernfem.toolkit.limiting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * A homogeneous quadratic function of the variables. A gas's pressure times its density is one, and
 * for such a quantity there is a limiter that needs no division by the density.
 */
final class QuadraticForm {
  private static final int CHECKS = 8;
  private static final double TOLERANCE = 1e-10;

  /** Entries are rounded to multiples of this, which removes the noise of their differences. */
  private static final double GRAIN = 0x1p-42;

  /** The second derivatives, scaled so that the largest is 1. */
  private final double[][] hessian;

  private QuadraticForm(double[][] hessian) {
    this.hessian = hessian;
  }

  /** A positive multiple of the function, if it is such a form, however it is written. */
  static Optional<QuadraticForm> recognise(Expr function, List<String> variables) {
    if (!variables.containsAll(function.symbols())) {
      return Optional.empty();
    }
    Evaluator evaluator = new Evaluator(variables, Vec.of(function));
    int size = variables.size();
    double[][] hessian = new double[size][size];
    for (int k = 0; k < size; k++) {
      for (int l = 0; l < size; l++) {
        hessian[k][l] =
            shifted(evaluator, size, k, l)
                - shifted(evaluator, size, k)
                - shifted(evaluator, size, l)
                + shifted(evaluator, size);
      }
    }
    double scale =
        Arrays.stream(hessian).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    Random random = new Random(0);
    for (int check = 0; check < CHECKS; check++) {
      double[] point = random.doubles(size, 0.1, 3).toArray();
      double misfit = evaluator.at(point)[0] - 0.5 * Dense.dot(point, Dense.apply(hessian, point));
      if (Double.isNaN(misfit) || Math.abs(misfit) >= TOLERANCE * scale) {
        return Optional.empty();
      }
    }
    for (double[] row : hessian) {
      Arrays.setAll(row, l -> Math.rint(row[l] / scale / GRAIN) * GRAIN);
    }
    return Optional.of(new QuadraticForm(hessian));
  }

  private static double shifted(Evaluator evaluator, int size, int... axes) {
    double[] point = new double[size];
    Arrays.fill(point, 1);
    Arrays.stream(axes).forEach(axis -> point[axis]++);
    return evaluator.at(point)[0];
  }

  Expr value(Vec values) {
    Expr sum = Expr.ZERO;
    for (int k = 0; k < hessian.length; k++) {
      for (int l = 0; l <= k; l++) {
        sum =
            sum.plus(
                values
                    .get(k)
                    .times(values.get(l))
                    .times(l == k ? hessian[k][l] / 2 : hessian[k][l]));
      }
    }
    return sum;
  }

  /**
   * A number R such that adding or subtracting a share α ≤ 1 of the increment lowers the form, at
   * either state, by at most αR: Hajduk's (11), for any form.
   */
  Expr greatestLoss(Vec first, Vec second, Vec increment) {
    Expr loss = value(increment).negated().max(0);
    for (List<Integer> group : groups()) {
      Vec part = Vec.of(group.size(), k -> increment.get(group.get(k)));
      Vec one = Vec.of(group.size(), k -> Vec.constant(hessian[group.get(k)]).dot(first));
      Vec other = Vec.of(group.size(), k -> Vec.constant(hessian[group.get(k)]).dot(second));
      Expr slope =
          group.size() == 1
              ? one.norm().max(other.norm())
              : one.dot(one).max(other.dot(other)).sqrt();
      loss = loss.plus(slope.times(part.norm()));
    }
    return loss;
  }

  /**
   * The least such number that is linear in the slopes, if the first state gains and the second
   * loses.
   */
  Expr sharpLoss(Vec first, Vec second, Vec increment) {
    Vec slopes = Vec.of(hessian.length, k -> Vec.constant(hessian[k]).dot(increment));
    return slopes
        .dot(first)
        .negated()
        .max(slopes.dot(second))
        .plus(value(increment).negated().max(0));
  }

  /** Variables that enter only by the sum of their squares form a vector, bounded by its length. */
  private Collection<List<Integer>> groups() {
    Map<Integer, List<Integer>> groups = new LinkedHashMap<>();
    for (int k = 0; k < hessian.length; k++) {
      int variable = k;
      int leader =
          IntStream.range(0, k)
              .filter(
                  l ->
                      isUncoupled(l)
                          && isUncoupled(variable)
                          && hessian[l][l] == hessian[variable][variable])
              .findFirst()
              .orElse(k);
      groups.computeIfAbsent(leader, absent -> new ArrayList<>()).add(k);
    }
    return groups.values();
  }

  private boolean isUncoupled(int variable) {
    return IntStream.range(0, hessian.length)
        .allMatch(l -> l == variable || hessian[variable][l] == 0);
  }
}
