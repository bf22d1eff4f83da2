package org.bernfem.integrators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.integrators.internal.ForwardEuler;
import org.bernfem.integrators.internal.Rk4;
import org.bernfem.integrators.internal.Ssprk104;
import org.bernfem.integrators.internal.Ssprk2;
import org.bernfem.integrators.internal.Ssprk3;
import org.bernfem.integrators.internal.Ssprk4;
import org.bernfem.integrators.internal.Ssprk43;
import org.bernfem.testkit.internal.Ode;
import org.bernfem.testkit.internal.OdeStages;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the explicit methods do beyond their contract. */
class IntegratorsTest {
  static Stream<TimeIntegrator> integrators() {
    return Stream.of(
        new ForwardEuler(),
        new Ssprk2(),
        new Ssprk3(),
        new Ssprk4(),
        new Ssprk43(),
        new Ssprk104(),
        new Rk4());
  }

  @ParameterizedTest
  @MethodSource("integrators")
  void integratesPolynomialsBelowItsOrderToRoundOff(TimeIntegrator integrator) {
    int order = integrator.order();
    OdeStages stages =
        new OdeStages((time, u) -> new double[] {order * Math.pow(time, order - 1), 1});
    assertThat(stages.step(integrator, new double[2], 0, 1))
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
        Ode product =
            (time, u) ->
                new double[] {real * u[0] - imaginary * u[1], real * u[1] + imaginary * u[0]};
        double[] factor = new OdeStages(product).step(integrator, new double[] {1, 0}, 0, 1);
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
}
