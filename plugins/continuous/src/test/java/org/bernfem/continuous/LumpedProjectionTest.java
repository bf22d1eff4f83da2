package org.bernfem.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;

class LumpedProjectionTest {
  /** At the kink of |x - 1/2|, the moment of the hat function over its mass is h/3. */
  @Test
  void dgEntropyPlotsIt() {
    String scheme = "scheme={type='dg-entropy', slope_limiters=[], continuous_output=true}";
    try (Run run =
        Cases.advection("interval", 4, "abs(a - 0.5)", scheme, "initial.projection=l2").open()) {
      Field plotted = run.operator().plottedField(run.state());
      assertThat(plotted.coefficients(1)[0])
          .containsExactly(new double[] {0.25, 0.25 / 3}, within(1e-14));
    }
  }
}
