package org.bernfem.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.bernfem.core.FieldSummary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;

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

  @Test
  void aSchemeThatWouldLeaveItOutRefusesIt() {
    assertThatThrownBy(
            () ->
                Cases.advection("interval", 4, "a", "equation.diffusion=1", "scheme.type=cg-edges")
                    .open())
        .hasMessageContainingAll("diffusion", "take the scheme 'dg'");
  }
}
