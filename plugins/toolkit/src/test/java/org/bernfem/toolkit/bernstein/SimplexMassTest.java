package org.bernfem.toolkit.bernstein;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.Eigenpair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimplexMassTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theSpectrumIsAsTheCorrectedTheoremSays(int dimension) {
    for (int degree = 1; degree <= 8; degree++) {
      SimplexBasis basis = new SimplexBasis(dimension, degree);
      List<Eigenpair> found = Eigenpair.allOf(SimplexMass.matrix(basis, basis));
      int next = 0;
      for (int k = degree; k >= 0; k--) {
        for (int copy = 0; copy < SimplexMass.multiplicity(basis, k); copy++) {
          assertThat(found.get(next++).value() / SimplexMass.eigenvalue(basis, k))
              .isCloseTo(1, within(1e-9));
        }
      }
      assertThat(next).isEqualTo(basis.size());
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 352716", "2, 646646", "3, 1144066"})
  void conditionNumbersAtDegreeTen(int dimension, double expected) {
    SimplexBasis basis = new SimplexBasis(dimension, 10);
    assertThat(SimplexMass.conditionNumber(basis)).isEqualTo(expected);
    assertThat(SimplexMass.eigenvalue(basis, 0) / SimplexMass.eigenvalue(basis, 10))
        .isCloseTo(expected, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"1, 4, 7", "2, 5, 3", "3, 2, 4", "3, 0, 2"})
  void theMatrixFreeProductEqualsTheClosedForm(int dimension, int rowDegree, int columnDegree) {
    SimplexBasis rows = new SimplexBasis(dimension, rowDegree);
    SimplexBasis columns = rows.withDegree(columnDegree);
    double[] x = new Random(1).doubles(columns.size()).toArray();
    assertThat(SimplexMass.product(rows, columns).apply(x))
        .containsExactly(Dense.apply(SimplexMass.matrix(rows, columns), x), within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void everySolverKeepsItsDigitsUpToDegreeTen(int dimension) {
    for (int degree = 0; degree <= 10; degree++) {
      SimplexBasis basis = new SimplexBasis(dimension, degree);
      assertThat(error(basis, MassSolvers.cholesky(basis))).isLessThan(1e-10);
      assertThat(error(basis, MassSolvers.blockElimination(basis))).isLessThan(1e-10);
      assertThat(error(basis, MassSolvers.blockFactorization(basis))).isLessThan(1e-10);
      assertThat(error(basis, MassSolvers.blocksOverCholesky(basis))).isLessThan(1e-10);
      assertThat(error(basis, MassSolvers.conjugateGradients(basis, 1e-12, 1000))).isLessThan(1e-9);
    }
  }

  @Test
  void conjugateGradientsNeedOneStepForEachEigenvalueAtLowDegree() {
    SimplexBasis basis = new SimplexBasis(2, 4);
    assertThat(error(basis, MassSolvers.conjugateGradients(basis, 0, 5))).isLessThan(1e-9);
    assertThat(error(basis, MassSolvers.conjugateGradients(basis, 0, 4))).isGreaterThan(1e-2);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void operationsGrowLikeTheDegreeToTheDimensionPlusOne(int dimension) {
    List<IntFunction<LinearMap>> algorithms =
        List.of(
            n -> SimplexMass.inverse(new SimplexBasis(dimension, n)),
            n -> new StroudRule(dimension, n + 1).evaluation(n),
            n -> new StroudRule(dimension, n + 1).gradientMoments(n));
    for (IntFunction<LinearMap> algorithm : algorithms) {
      double growth =
          (double) algorithm.apply(16).operationCount() / algorithm.apply(8).operationCount();
      assertThat(growth).isLessThan(Math.pow(2, dimension + 1));
    }
  }

  @Test
  void productsAndElevationsKeepTheirValues() {
    SimplexBasis cubic = new SimplexBasis(3, 3);
    SimplexBasis quadratic = cubic.withDegree(2);
    double[] f = new Random(2).doubles(cubic.size()).toArray();
    double[] g = new Random(3).doubles(quadratic.size()).toArray();
    double[] point = {0.1, 0.2, 0.4};
    double value = Dense.dot(cubic.values(point), f);
    double[] quintic = cubic.withDegree(5).values(point);

    assertThat(Dense.dot(quintic, cubic.elevationTo(5).apply(f))).isCloseTo(value, within(1e-15));
    assertThat(Dense.dot(quintic, cubic.product(f, quadratic, g)))
        .isCloseTo(value * Dense.dot(quadratic.values(point), g), within(1e-15));
  }

  private static double error(SimplexBasis basis, UnaryOperator<double[]> solver) {
    double[] x = new Random(basis.size()).doubles(basis.size(), -1, 1).toArray();
    double[] solved = solver.apply(Dense.apply(SimplexMass.matrix(basis, basis), x));
    return Dense.norm(Dense.plus(solved, -1, x)) / Dense.norm(x);
  }

  @Test
  void aPointHasOneEigenvalue() {
    SimplexBasis point = new SimplexBasis(0, 2);
    assertThat(SimplexMass.multiplicity(point, 0)).isEqualTo(1);
    assertThat(SimplexMass.multiplicity(point, 1)).isZero();
    assertThat(SimplexMass.conditionNumber(point)).isEqualTo(1);
  }
}
