package org.bernfem.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.equations.internal.formula.Formulas;
import org.bernfem.equations.internal.gas.Acoustics;
import org.bernfem.equations.internal.gas.Euler;
import org.bernfem.equations.internal.scalar.Advection;
import org.bernfem.equations.internal.scalar.BuckleyLeverett;
import org.bernfem.equations.internal.scalar.Burgers;
import org.bernfem.equations.internal.scalar.ClosedFormLaw;
import org.bernfem.equations.internal.scalar.Kpp;
import org.bernfem.equations.internal.water.ShallowWater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every law promises, checked against exact derivatives of its flux at random states. */
class ConservationLawsTest {
  private static final int TRIALS = 200;

  private final Random random = new Random(1);

  static Stream<Arguments> laws() {
    Expr x = Expr.symbol("x");
    List<Arguments> laws = new ArrayList<>();
    for (int count = 1; count <= 3; count++) {
      Dimension dimension = new Dimension(count);
      List<Expr> velocity = List.of(x, x.negated(), Expr.symbol("t")).subList(0, count);
      laws.add(
          Arguments.of(
              new Advection(new Advection.Settings(velocity, Optional.empty()), dimension), count));
      laws.add(Arguments.of(new Burgers(), count));
      laws.add(Arguments.of(new Acoustics(dimension), count));
      laws.add(Arguments.of(new Euler(Euler.Settings.of(1.3), dimension), count));
    }
    Formula zero = Formula.parse("0", "friction");
    ShallowWater.Settings water =
        new ShallowWater.Settings(
            2,
            Optional.empty(),
            Expr.ZERO,
            zero,
            zero,
            false,
            Optional.empty(),
            Optional.empty(),
            1e-8,
            0,
            Optional.empty(),
            Optional.empty());
    for (int count = 1; count <= 2; count++) {
      laws.add(
          Arguments.of(
              new ShallowWater(water, new Dimension(count), name -> Optional.empty()), count));
    }
    laws.add(Arguments.of(new Kpp(new Dimension(2)), 2));
    laws.add(Arguments.of(new BuckleyLeverett(new Dimension(1)), 1));
    laws.add(Arguments.of(new BuckleyLeverett(new Dimension(2)), 2));
    laws.add(Arguments.of(Formulas.law(2, Formulas.EULER_2D), 2));
    return laws.stream();
  }

  @ParameterizedTest
  @MethodSource("laws")
  void waveSpeedIsTheSpectralRadiusOfTheFluxJacobian(ConservationLaw law, int dimension) {
    for (int trial = 0; trial < 10; trial++) {
      State state = symbolic(law, dimension);
      Vec normal = normal(dimension);
      double[] values = values(law);
      Vec flux = law.flux(state, normal);
      double[][] jacobian =
          law.variables().stream()
              .map(name -> at(law, flux.map(f -> f.derivative(name)), values))
              .toArray(double[][]::new);
      double speed = at(law, Vec.of(law.waveSpeed(state, normal)), values)[0];
      assertThat(speed).isCloseTo(spectralRadius(jacobian), within(1e-9));
    }
  }

  @ParameterizedTest
  @MethodSource("laws")
  void entropyFluxIsCompatible(ConservationLaw law, int dimension) {
    State state = symbolic(law, dimension);
    Vec direction = normal(dimension).times(1.7);
    HasEntropyFlux pair = law.ability(HasEntropyFlux.class).orElseThrow();
    Vec entropyVariables =
        Vec.of(law.variables().stream().map(pair.entropy(state)::derivative).toList());
    for (String name : law.variables()) {
      Expr expected = entropyVariables.dot(law.flux(state, direction).map(f -> f.derivative(name)));
      Vec defect = Vec.of(pair.entropyFlux(state, direction).derivative(name).minus(expected));
      for (int trial = 0; trial < 20; trial++) {
        assertThat(at(law, defect, values(law))[0]).isCloseTo(0, within(1e-11));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("laws")
  void speedsAreMirroredWithTheStates(ConservationLaw law, int dimension) {
    HasSignedSpeeds waves = law.ability(HasSignedSpeeds.class).orElseThrow();
    for (int trial = 0; trial < TRIALS; trial++) {
      State left = symbolic(law, dimension).with(Vec.constant(values(law)));
      State right = left.with(Vec.constant(values(law)));
      Vec normal = normal(dimension);
      double speed = law.waveSpeed(left, right, normal).value();
      HasSignedSpeeds.Speeds speeds = waves.signedSpeeds(left, right, normal);
      assertThat(law.waveSpeed(right, left, normal.negated()).value()).isEqualTo(speed);
      assertThat(speeds.magnitude().value()).isCloseTo(speed, within(1e-14));
      assertThat(waves.signedSpeeds(right, left, normal.negated()).fastest().value())
          .isEqualTo(-speeds.slowest().value());
    }
  }

  @ParameterizedTest
  @MethodSource("laws")
  void speedsEncloseThoseBetweenTwoScalars(ConservationLaw law, int dimension) {
    for (int trial = 0; trial < TRIALS && law instanceof ClosedFormLaw; trial++) {
      double first = values(law)[0];
      double second = values(law)[0];
      Vec normal = normal(dimension);
      DoubleSummaryStatistics sampled = slopesBetween(law, first, second, normal);
      State state = symbolic(law, dimension);
      HasSignedSpeeds.Speeds speeds =
          ((ClosedFormLaw) law)
              .signedSpeeds(
                  state.with(Vec.constant(first)), state.with(Vec.constant(second)), normal);
      assertThat(speeds.slowest().value()).isLessThanOrEqualTo(sampled.getMin() + 1e-13);
      assertThat(speeds.fastest().value()).isGreaterThanOrEqualTo(sampled.getMax() - 1e-13);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 0, 1", "0, 1, 0, 1", "0, 1, 0.1, 0.3", "-1, 0, 0.7, 0.9", "1, 0, -2, -0.1"})
  void buckleyLeverettSpeedIsSharpAlongAnAxis(double nx, double ny, double first, double second) {
    ConservationLaw law = new BuckleyLeverett(new Dimension(2));
    Vec normal = Vec.constant(nx, ny);
    DoubleSummaryStatistics sampled = slopesBetween(law, first, second, normal);
    State state = symbolic(law, 2);
    assertThat(
            law.waveSpeed(state.with(Vec.constant(first)), state.with(Vec.constant(second)), normal)
                .value())
        .isCloseTo(Math.max(sampled.getMax(), -sampled.getMin()), withinPercentage(0.01));
  }

  @Test
  void aMeshOfTheWrongDimensionIsRefused() {
    Dimension space = new Dimension(3);
    assertThatThrownBy(() -> new Kpp(space))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("2D mesh");
    assertThatThrownBy(() -> new BuckleyLeverett(space)).hasMessageContaining("1D or 2D mesh");
    assertThatThrownBy(
            () -> new Advection(new Advection.Settings(List.of(Expr.ONE), Optional.empty()), space))
        .hasMessageContaining("'velocity' has 1 entry, but needs 3");
  }

  private static DoubleSummaryStatistics slopesBetween(
      ConservationLaw law, double first, double second, Vec normal) {
    Expr slope = law.flux(symbolic(law, normal.size()), normal).get(0).derivative("u");
    Evaluator evaluator = new Evaluator(List.of("u"), Vec.of(slope));
    return IntStream.rangeClosed(0, 500)
        .mapToDouble(k -> evaluator.at(first + (second - first) * k / 500)[0])
        .summaryStatistics();
  }

  /** Gelfand's formula, by repeated squaring. */
  private static double spectralRadius(double[][] matrix) {
    SparseMatrix power = SparseMatrix.of(matrix);
    double logarithm = 0;
    for (int squarings = 0; squarings < 50; squarings++) {
      double[] largest = {0};
      power.forEach((row, column, value) -> largest[0] = Math.max(largest[0], Math.abs(value)));
      logarithm += Math.scalb(Math.log(largest[0]), -squarings);
      power = power.times(SparseMatrix.diagonal(matrix.length, k -> 1 / largest[0]));
      power = power.times(power);
    }
    return Math.exp(logarithm);
  }

  private static State symbolic(ConservationLaw law, int dimension) {
    Place place =
        new Place(Vec.constant(0.3, -0.2, 0.9).slice(0, dimension), Expr.of(2), Expr.ZERO);
    return new State(Vec.symbolsNamed(law.variables()), place);
  }

  private static double[] at(ConservationLaw law, Vec expressions, double[] values) {
    return new Evaluator(law.variables(), expressions).at(values);
  }

  private Vec normal(int dimension) {
    Vec direction = Vec.constant(random.doubles(dimension, -1, 1).toArray());
    return direction.over(direction.norm());
  }

  private double[] values(ConservationLaw law) {
    double[] values = random.doubles(law.variables().size(), -1, 2).toArray();
    if (law.ability(HasPositiveQuantities.class).isPresent()) {
      values[0] += 2;
      values[values.length - 1] += 8;
    }
    return values;
  }
}
