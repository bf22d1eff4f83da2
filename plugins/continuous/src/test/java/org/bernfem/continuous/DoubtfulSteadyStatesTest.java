package org.bernfem.continuous;

import static org.assertj.core.api.Assertions.assertThat;

import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;

class DoubtfulSteadyStatesTest {
  @Test
  void aClosedDomainKeepsItsMassOrSaysSo() {
    Summary summary =
        Cases.text(
                Cases.grid("interval", 10),
                Cases.grading("interval"),
                "equation.type=euler",
                "scheme.type=cg-edges",
                "boundary.default.type=wall",
                "initial={density='1 + 3 * x^2', velocity_x='sin(pi * x) / 2', pressure='2 - x'}")
            .run();
    assertThat(summary.warnings().isEmpty())
        .isEqualTo(Cases.drift(summary.field("density")) < 1e-4);
  }
}
