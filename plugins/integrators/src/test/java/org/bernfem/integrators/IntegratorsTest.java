package org.bernfem.integrators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.Stream;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IntegratorsTest {
  static Stream<TimeIntegrator> integrators() {
    return Stream.of(new ForwardEuler(), new Ssprk2(), new Ssprk3(), new Ssprk4(), new Rk4());
  }

  @ParameterizedTest
  @MethodSource("integrators")
  void hasItsOrderOnANonAutonomousEquation(TimeIntegrator integrator) {
    double rate = Math.log(error(integrator, 40) / error(integrator, 80)) / Math.log(2);
    assertThat(rate).isCloseTo(integrator.order(), within(0.1));
  }

  /** For u' = u² cos t, which 1 / (2 - sin t) solves. */
  private static double error(TimeIntegrator integrator, int steps) {
    Registers registers =
        new Registers(integrator, (time, u) -> new double[] {u[0] * u[0] * Math.cos(time), 0});
    double[] state = {0.5, 0};
    for (int step = 0; step < steps; step++) {
      state = registers.step(state, (double) step / steps, 1.0 / steps);
    }
    return Math.abs(state[0] - 1 / (2 - Math.sin(1)));
  }

  @ParameterizedTest
  @MethodSource("integrators")
  void integratesPolynomialsBelowItsOrderToRoundOff(TimeIntegrator integrator) {
    int order = integrator.order();
    Registers registers =
        new Registers(integrator, (time, u) -> new double[] {order * Math.pow(time, order - 1), 1});
    assertThat(registers.step(new double[2], 0, 1))
        .containsExactly(new double[] {1, 1}, within(5e-16));
  }

  /** Orders 1 and 2 hold no part of the imaginary axis, so their limit is that on the real one. */
  @ParameterizedTest
  @MethodSource("integrators")
  void stabilityLimitIsTheLargestHalfEllipse(TimeIntegrator integrator) {
    double aspect = integrator.order() > 2 ? 2.0 / 3 : 0;
    assertThat(amplification(integrator, integrator.stabilityLimit(), aspect))
        .isLessThanOrEqualTo(1 + 1e-14);
    assertThat(amplification(integrator, integrator.stabilityLimit() + 0.01, aspect))
        .isGreaterThan(1 + 1e-14);
  }

  /** The largest growth on the outline of the half ellipse, and so within it. */
  private static double amplification(TimeIntegrator integrator, double radius, double aspect) {
    double largest = 0;
    for (int k = 0; k <= 500; k++) {
      double angle = Math.PI / 2 * k / 500;
      double imaginary = aspect * radius * Math.sin(angle);
      for (double real : new double[] {-radius * Math.cos(angle), 0}) {
        Rate product =
            (time, u) ->
                new double[] {real * u[0] - imaginary * u[1], real * u[1] + imaginary * u[0]};
        double[] factor = new Registers(integrator, product).step(new double[] {1, 0}, 0, 1);
        largest = Math.max(largest, Math.hypot(factor[0], factor[1]));
      }
    }
    return largest;
  }

  @ParameterizedTest
  @MethodSource("integrators")
  void weightsOfStatesSumToExactlyOne(TimeIntegrator integrator) {
    BigDecimal[] totals = {BigDecimal.ONE, null, null, null};
    integrator.step(
        new Stages() {
          @Override
          public void stage(
              double time,
              int from,
              double fromWeight,
              double rateWeight,
              int other,
              double otherWeight,
              int into) {
            combine(from, fromWeight, other, otherWeight, into);
          }

          @Override
          public void combine(
              int first, double firstWeight, int second, double secondWeight, int into) {
            totals[into] =
                totals[first]
                    .multiply(new BigDecimal(firstWeight))
                    .add(totals[second].multiply(new BigDecimal(secondWeight)));
          }
        },
        0,
        1);
    assertThat(totals[TimeIntegrator.RESULT]).isEqualByComparingTo(BigDecimal.ONE);
  }

  private interface Rate {
    double[] at(double time, double[] state);
  }

  /** Runs stages on pairs of numbers, and checks each against the contract. */
  private static final class Registers implements Stages {
    private final TimeIntegrator integrator;
    private final Rate rate;
    private final double[][] registers = new double[4][];
    private double stepSize;

    Registers(TimeIntegrator integrator, Rate rate) {
      this.integrator = integrator;
      this.rate = rate;
    }

    double[] step(double[] start, double time, double size) {
      Arrays.fill(registers, null);
      registers[TimeIntegrator.START] = start;
      stepSize = size;
      integrator.step(this, time, size);
      return registers[TimeIntegrator.RESULT];
    }

    @Override
    public void stage(
        double time,
        int from,
        double fromWeight,
        double rateWeight,
        int other,
        double otherWeight,
        int into) {
      assertThat(into).isNotEqualTo(from);
      if (integrator.isSsp()) {
        assertThat(fromWeight).isBetween(0.0, 1.0);
        assertThat(rateWeight).isBetween(0.0, fromWeight * stepSize);
      }
      double[] slope = rate.at(time, registers[from]);
      combine(from, fromWeight, other, otherWeight, into);
      Arrays.setAll(registers[into], k -> registers[into][k] + rateWeight * slope[k]);
    }

    @Override
    public void combine(int first, double firstWeight, int second, double secondWeight, int into) {
      assertThat(into).isNotEqualTo(TimeIntegrator.START);
      double[] sum = new double[2];
      Arrays.setAll(
          sum, k -> firstWeight * registers[first][k] + secondWeight * registers[second][k]);
      registers[into] = sum;
    }
  }
}
