package org.bernfem.reproduce.algebra;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.MatrixRule;
import org.bernfem.api.element.Quadrature;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Deviations;
import org.bernfem.reproduce.plain.Stopwatch;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.bernstein.PlainMatrices;
import org.bernfem.toolkit.bernstein.ProductMatrices;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.bernstein.SimplexMatrices;
import org.bernfem.toolkit.bernstein.StroudRule;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.polynomial.Binomials;

/**
 * Andriamaro's matrices on the unit simplex, for the parameters {@code dimension} and {@code
 * degree}.
 */
final class OptimalMatrices {
  private OptimalMatrices() {}

  /**
   * The multiply-adds for each entry of a {@code matrix} with variable data, and for each function
   * of the {@code moments}.
   */
  static Map<String, Double> ofOperations(Trial trial) {
    SimplexBasis basis = trial.basis();
    int points = basis.degree() + 1;
    return Map.of(
        "matrix",
        new ProductMatrices(List.of(basis), points).operationCount() / Math.pow(basis.size(), 2),
        "moments",
        (double)
            new StroudRule(basis.dimension(), points).moments(basis.degree()).operationCount());
  }

  /**
   * How the {@code stiffness} and {@code convection} matrices made from mass matrices deviate from
   * the direct ones.
   */
  static Map<String, Double> ofConstantData(Trial trial) {
    SimplexBasis basis = trial.basis();
    int dimension = basis.dimension();
    double[][] tensor = new double[dimension][dimension];
    double[] velocity = Deviations.random(dimension);
    double[][][] diffusion = new double[dimension + 1][dimension + 1][0];
    double[][][] convection = new double[dimension + 1][dimension + 1][0];
    for (int row = 0; row < dimension; row++) {
      convection[0][row + 1] = new double[] {velocity[row]};
      for (int column = 0; column < dimension; column++) {
        tensor[row][column] = Math.sin(1 + row + 3.0 * column);
        diffusion[row + 1][column + 1] = new double[] {tensor[row][column]};
      }
    }
    MatrixRule direct = new ProductMatrices(List.of(basis), 2);
    double[] stiffness = Dense.flat(SimplexMatrices.stiffness(basis, tensor).dense());
    double[] transport = Dense.flat(SimplexMatrices.convection(basis, velocity).dense());
    return Map.of(
        "stiffness", Deviations.relative(stiffness, direct.matrix(diffusion)),
        "convection", Deviations.relative(transport, direct.matrix(convection)));
  }

  /** The mass matrix over the measure, as {@code entry_200_011} and so on. */
  static Map<String, Double> ofMassEntries(Trial trial) {
    SimplexBasis basis = trial.basis();
    double[][][] unit = new double[basis.dimension() + 1][basis.dimension() + 1][0];
    unit[0][0] = new double[] {Binomials.rising(0, basis.dimension())};
    double[] matrix = new ProductMatrices(List.of(basis), 2).matrix(unit);
    List<String> names = Stream.of(basis.indices()).map(PyramidConversions::digits).toList();
    Map<String, Double> entries = new HashMap<>();
    for (int k = 0; k < matrix.length; k++) {
      entries.put(
          "entry_" + names.get(k / names.size()) + "_" + names.get(k % names.size()), matrix[k]);
    }
    return entries;
  }

  /**
   * For the first element of a case, the seconds of a stiffness matrix with variable data: {@code
   * optimal} and {@code plain}.
   */
  static Map<String, Double> ofTimes(Trial trial) {
    try (Run run = trial.simulation().open()) {
      Element element = run.field().element(0);
      Quadrature rule = element.quadrature(element.degree() + 1);
      int size = element.shape().dimension() + 1;
      double[][][] coefficients = new double[size][size][0];
      for (int row = 1; row < size; row++) {
        Arrays.fill(coefficients[row], 1, size, Deviations.random(rule.size()));
      }
      MatrixRule plain = new PlainMatrices(element, rule);
      return Map.of(
          "optimal", Stopwatch.seconds(() -> rule.matrices().orElseThrow().matrix(coefficients)),
          "plain", Stopwatch.seconds(() -> plain.matrix(coefficients)));
    }
  }
}
