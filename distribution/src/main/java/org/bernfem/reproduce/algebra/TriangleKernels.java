package org.bernfem.reproduce.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.reproduce.plain.Deviations;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.bernstein.BezierSimplex;
import org.bernfem.toolkit.bernstein.BubbleMass;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.bernstein.SimplexMass;
import org.bernfem.toolkit.bernstein.StroudRule;
import org.bernfem.toolkit.internal.linear.Dense;

/** The cell algorithms of Ainsworth, Jiang and Sánchez, for the parameter {@code degree}. */
final class TriangleKernels {
  private TriangleKernels() {}

  /**
   * For the interior inverse, its {@code operations}, its {@code coefficient_error} and its
   * relative {@code function_error} in L2; and the worst {@code subdivision_error} of a quarter.
   */
  static Map<String, Double> measure(Trial trial) {
    SimplexBasis basis = new SimplexBasis(2, trial.integer("degree"));
    int[][] indices = basis.indices();
    double[] bubble = Deviations.random(basis.size());
    Arrays.setAll(
        bubble, k -> Arrays.stream(indices[k]).allMatch(entry -> entry > 0) ? bubble[k] : 0);
    LinearMap inverse = BubbleMass.inverse(basis.degree());
    double[] recovered = inverse.apply(Dense.apply(SimplexMass.matrix(basis, basis), bubble));
    return Map.of(
        "operations",
        (double) inverse.operationCount(),
        "coefficient_error",
        Deviations.relative(recovered, bubble),
        "function_error",
        norm(basis, Dense.plus(recovered, -1, bubble)) / norm(basis, bubble),
        "subdivision_error",
        subdivisionError(basis));
  }

  private static double norm(SimplexBasis basis, double[] coefficients) {
    StroudRule rule = new StroudRule(2, basis.degree() + 1);
    double[] values = rule.evaluation(basis.degree()).apply(coefficients);
    return Math.sqrt(
        IntStream.range(0, values.length)
            .mapToDouble(k -> rule.weight(k) * values[k] * values[k])
            .sum());
  }

  /** The coordinates are subdivided too, which tells where each quarter lies. */
  private static double subdivisionError(SimplexBasis basis) {
    double[] coefficients = Deviations.random(basis.size());
    double[][] nodes = Dense.transposed(Dense.rows(basis.indices(), basis::domainPoint));
    List<List<BezierSimplex>> quarters =
        Stream.of(nodes[0], nodes[1], coefficients)
            .map(row -> new BezierSimplex(basis, row).subdivided())
            .toList();
    double worst = 0;
    for (int quarter = 0; quarter < 4; quarter++) {
      int own = quarter;
      double[] values =
          quarters.stream().mapToDouble(parts -> parts.get(own).valueAt(0.2, 0.5, 0.3)).toArray();
      double direct = Dense.dot(coefficients, basis.values(Arrays.copyOf(values, 2)));
      worst = Math.max(worst, Math.abs(values[2] - direct));
    }
    return worst;
  }
}
