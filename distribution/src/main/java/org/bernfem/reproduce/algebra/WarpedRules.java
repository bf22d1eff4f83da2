package org.bernfem.reproduce.algebra;

import java.util.Arrays;
import java.util.Map;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.reproduce.plain.Deviations;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.bernstein.WarpedLegendreRule;
import org.bernfem.toolkit.bernstein.WarpedLegendreRule.Operand;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Kirby and Thinh's algorithms, for the parameters {@code dimension}, {@code degree} and {@code
 * points}.
 */
final class WarpedRules {
  private final SimplexBasis basis;
  private final WarpedLegendreRule rule;

  WarpedRules(Trial trial) {
    basis = trial.basis();
    rule = new WarpedLegendreRule(basis.dimension(), trial.integer("points"));
  }

  /**
   * Relative deviations from the dense table: of the {@code evaluation}, the {@code moments}, and
   * its {@code elevation}.
   */
  Map<String, Double> products() {
    double[][] table = table(basis);
    double[] coefficients = Deviations.random(basis.size());
    double[] values = Deviations.random(rule.size());
    double[] weighted = Dense.vector(rule.size(), k -> rule.weight(k) * values[k]);
    double[] expected = Dense.apply(table, coefficients);
    double[] evaluated = rule.evaluation(basis.degree()).apply(coefficients);
    double[] moments = rule.moments(basis.degree()).apply(values);
    double[] raised =
        rule.evaluation(basis.degree() + 1).apply(basis.elevation().apply(coefficients));
    return Map.of(
        "evaluation",
        Deviations.relative(evaluated, expected),
        "moments",
        Deviations.relative(moments, Dense.apply(Dense.transposed(table), weighted)),
        "elevation",
        Deviations.relative(raised, expected));
  }

  /** The relative {@code error} of the worst function's integral. */
  Map<String, Double> exactness() {
    double[] integrals = rule.moments(basis.degree()).apply(Dense.filled(rule.size(), 1));
    double[] errors = Dense.vector(integrals.length, k -> integrals[k] / basis.integral() - 1);
    return Map.of("error", Deviations.largest(errors));
  }

  /**
   * The multiply-adds of the {@code evaluation}, of the {@code moments}, and of a {@code dense}
   * table.
   */
  Map<String, Double> operations() {
    return Map.of(
        "evaluation",
        (double) rule.evaluation(basis.degree()).operationCount(),
        "moments",
        (double) rule.moments(basis.degree()).operationCount(),
        "dense",
        (double) rule.size() * basis.size());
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

  private double formDeviation(SimplexBasis test, boolean ofTrial, boolean ofTest) {
    double[] direction = Arrays.copyOf(new double[] {0.7, -1.3, 0.4}, basis.dimension());
    double[] coefficient = Dense.vector(rule.size(), k -> 2 + Math.sin(3 * rule.point(k)[0]));
    double[] coefficients = Deviations.random(basis.size());
    double[] integrand =
        Dense.apply(ofTrial ? slopes(basis, direction) : table(basis), coefficients);
    Arrays.setAll(integrand, k -> integrand[k] * coefficient[k] * rule.weight(k));
    LinearMap action =
        rule.action(
            ofTrial ? Operand.derivative(basis, direction) : Operand.value(basis),
            ofTest ? Operand.derivative(test, direction) : Operand.value(test),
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
}
