package org.bernfem.reproduce.algebra;

import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.reproduce.plain.Deviations;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.bernstein.WarpedLegendreRule;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Kirby and Thinh's algorithms, for the parameters {@code dimension}, {@code degree} and {@code
 * points}.
 */
final class WarpedRules {
  private final SimplexBasis basis;
  private final WarpedLegendreRule rule;

  private WarpedRules(Trial trial) {
    basis = trial.basis();
    rule = new WarpedLegendreRule(basis.dimension(), trial.integer("points"));
  }

  /**
   * Relative deviations from the dense table: of the {@code evaluation}, the {@code moments}, and
   * its {@code elevation}.
   */
  static Map<String, Double> ofProducts(Trial trial) {
    return new WarpedRules(trial).products();
  }

  /** The relative {@code error} of the worst function's integral. */
  static Map<String, Double> ofExactness(Trial trial) {
    WarpedRules own = new WarpedRules(trial);
    double[] integrals = own.rule.moments(own.basis.degree()).apply(own.atPoints(point -> 1));
    return Map.of(
        "error",
        Arrays.stream(integrals)
            .map(value -> Math.abs(value / own.basis.integral() - 1))
            .max()
            .orElseThrow());
  }

  /**
   * The multiply-adds of the {@code evaluation}, of the {@code moments}, and of a {@code dense}
   * table.
   */
  static Map<String, Double> ofOperations(Trial trial) {
    WarpedRules own = new WarpedRules(trial);
    return Map.of(
        "evaluation", (double) own.rule.evaluation(own.basis.degree()).operationCount(),
        "moments", (double) own.rule.moments(own.basis.degree()).operationCount(),
        "dense", (double) own.rule.size() * own.basis.size());
  }

  /**
   * The worst relative {@code deviation} from Algorithm 1, of mass, convection and stiffness forms
   * with a {@code test_degree}.
   */
  static Map<String, Double> ofForms(Trial trial) {
    WarpedRules own = new WarpedRules(trial);
    SimplexBasis test = own.basis.withDegree(trial.integer("test_degree"));
    double worst = 0;
    for (int derivatives = 0; derivatives <= 2; derivatives++) {
      worst = Math.max(worst, own.formDeviation(test, derivatives > 0, derivatives > 1));
    }
    return Map.of("deviation", worst);
  }

  private Map<String, Double> products() {
    double[][] table = table(basis);
    double[] coefficients = Deviations.random(basis.size());
    double[] values = Deviations.random(rule.size());
    double[] weighted = Dense.vector(rule.size(), k -> rule.weight(k) * values[k]);
    double[] expected = Dense.apply(table, coefficients);
    return Map.of(
        "evaluation",
            Deviations.relative(rule.evaluation(basis.degree()).apply(coefficients), expected),
        "moments",
            Deviations.relative(
                rule.moments(basis.degree()).apply(values),
                Dense.apply(Dense.transposed(table), weighted)),
        "elevation",
            Deviations.relative(
                rule.evaluation(basis.degree() + 1).apply(basis.elevation().apply(coefficients)),
                expected));
  }

  private double formDeviation(SimplexBasis test, boolean ofTrial, boolean ofTest) {
    double[] direction = Arrays.copyOf(new double[] {0.7, -1.3, 0.4}, basis.dimension());
    double[] coefficient = atPoints(point -> 2 + Math.sin(3 * point[0]));
    double[] coefficients = Deviations.random(basis.size());
    double[] integrand =
        Dense.apply(ofTrial ? slopes(basis, direction) : table(basis), coefficients);
    Arrays.setAll(integrand, k -> integrand[k] * coefficient[k] * rule.weight(k));
    LinearMap action =
        rule.action(
            ofTrial
                ? WarpedLegendreRule.Operand.derivative(basis, direction)
                : WarpedLegendreRule.Operand.value(basis),
            ofTest
                ? WarpedLegendreRule.Operand.derivative(test, direction)
                : WarpedLegendreRule.Operand.value(test),
            coefficient);
    return Deviations.relative(
        action.apply(coefficients),
        Dense.apply(Dense.transposed(ofTest ? slopes(test, direction) : table(test)), integrand));
  }

  private double[][] table(SimplexBasis of) {
    return Dense.rows(rule.size(), k -> of.values(rule.point(k)));
  }

  /** By the logarithmic derivative of each monomial, which needs no basis of a lower degree. */
  private double[][] slopes(SimplexBasis of, double[] direction) {
    double[][] table = table(of);
    int[][] indices = of.indices();
    for (int k = 0; k < table.length; k++) {
      double[] point = rule.point(k);
      double origin = 1 - Arrays.stream(point).sum();
      for (int function = 0; function < indices.length; function++) {
        double factor = 0;
        for (int axis = 0; axis < point.length; axis++) {
          factor +=
              direction[axis]
                  * (indices[function][axis + 1] / point[axis] - indices[function][0] / origin);
        }
        table[k][function] *= factor;
      }
    }
    return table;
  }

  private double[] atPoints(ToDoubleFunction<double[]> function) {
    return IntStream.range(0, rule.size()).mapToObj(rule::point).mapToDouble(function).toArray();
  }
}
