package org.bernfem.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.bernfem.core.FieldSummary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContinuousDiffusionTest {
  @Test
  void aDiffusingWaveConvergesAtFullOrder() {
    double order =
        Cases.order(
            cells ->
                Cases.advection(
                        "interval",
                        cells,
                        "exp(-0.9 * t) * sin(3 * a)",
                        "equation.diffusion=0.1",
                        "scheme.type=cg",
                        "scheme.degree=3",
                        Cases.NO_LIMITER)
                    .run()
                    .field("u")
                    .l2Error(),
            4);
    assertThat(order).isGreaterThan(3.7);
  }

  /** The exact peak is erf(√1.25). */
  @Test
  void aStepSpreadsAtItsRateWithinItsBounds() {
    FieldSummary u =
        Cases.advection(
                "interval",
                40,
                "0",
                "equation={type='advection', velocity=[0], diffusion=1}",
                "scheme={type='cg', bounds=[0, 1]}",
                "initial.u='abs(x - 0.5) < 0.1'",
                "time.end=0.002")
            .run()
            .field("u");
    assertThat(u.lowest()).isGreaterThanOrEqualTo(0);
    assertThat(u.max()).isCloseTo(0.88615, withinPercentage(1));
  }

  /** The boundary layer ends at the greatest value, which a limiter's bounds would hold back. */
  @ParameterizedTest
  @ValueSource(strings = {"scheme.degree=3", "scheme.limiters=['smooth-bounds']"})
  void aBoundaryLayerTakesItsSteadyShape(String scheme) {
    FieldSummary u =
        Cases.advection(
                "interval",
                16,
                "(exp(10 * x) - 1) / (exp(10) - 1)",
                "equation={type='advection', velocity=[1], diffusion=0.1}",
                "scheme.type=cg",
                scheme,
                "initial.u=0",
                "time={steady_tolerance=1e-6}")
            .run()
            .field("u");
    assertThat(u.maxError()).isLessThan(3e-3);
  }

  @Test
  void aSchemeThatWouldLeaveItOutRefusesIt() {
    assertThatThrownBy(
            () ->
                Cases.advection("interval", 4, "a", "equation.diffusion=1", "scheme.type=cg-edges")
                    .open())
        .hasMessageContainingAll("diffusion", "take the scheme 'dg'");
    assertThatThrownBy(
            () ->
                Cases.text(
                        Cases.gas(Cases.grid("quadrilateral", 2), 2, 0, "1", "wall"),
                        "equation.axisymmetric=true",
                        "scheme.type=cg")
                    .open())
        .hasMessageContainingAll("axis", "'dg'");
  }
}
