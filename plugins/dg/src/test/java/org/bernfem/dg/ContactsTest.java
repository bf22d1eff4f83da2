package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default limiters on waves that move with a gas, far slower than its sound. */
class ContactsTest {
  private static final String SLAB = "if(abs(mod(x - U*t, 1) - 0.5) < 0.25, 1, 0.125)";

  private static Simulation carried(String density, double velocity, String... changes) {
    return Cases.text(
        """
        define.U = %s
        mesh = {lower = [0], upper = [1], cells = [40], periodic = ["x"]}
        equation.type = "euler"
        time.end = 5
        initial = {density = "%s", velocity_x = "U", pressure = 1}
        exact.density = "%s"
        """
            .formatted(velocity, density, density),
        changes);
  }

  @ParameterizedTest
  @CsvSource({"lax-friedrichs, 2", "lax-friedrichs, 3", "hllc, 2", "hllc, 3"})
  void aSlowContactOvershootsByLessThanOnePercent(String flux, int degree) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    try (Run run = carried(SLAB, 0.02, "scheme.flux=" + flux, "scheme.degree=" + degree).open()) {
      run.run();
      Field field = run.field();
      for (int point = 0; point < 400; point++) {
        values.accept(field.valuesAt(point / 10, new double[] {point % 10 / 9.0})[0]);
      }
    }
    assertThat(values.getMax()).isBetween(0.99, 1 + 0.01 * 0.875);
    assertThat(values.getMin()).isBetween(0.125 - 0.01 * 0.875, 0.13);
  }

  @ParameterizedTest
  @CsvSource({"lax-friedrichs, 2", "lax-friedrichs, 3", "hllc, 3"})
  void aSlowSmoothWaveIsLeftAlone(String flux, int degree) {
    Simulation wave =
        carried(
            "1 + sin(2*pi*(x - U*t)) / 2",
            0.05,
            "mesh.cells=[8]",
            "scheme.flux=" + flux,
            "scheme.degree=" + degree);
    double limited = wave.run().field("density").l1Error();
    assertThat(limited)
        .isLessThan(1.5 * wave.set("scheme.limiters=[]").run().field("density").l1Error());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1e-6 * exp(-200 * (mod(x - t, 1) - 0.5)^2)"})
  void aTraceOfOneSpeciesDoesNotLimitAnother(String trace) {
    Summary summary =
        Cases.text(
                Cases.grid("interval", 48),
                Cases.periodic("interval"),
                "equation={type='formula', variables=['a', 'b'], flux_x=['a', 'b'], wave_speed=1, positive=['a', 'b']}",
                "define={trace='" + trace + "', wave='2 + sin(2 * pi * (x - t))'}",
                "initial={a='trace', b='wave'}",
                "exact.b='wave'",
                "time.end=1")
            .run();
    // Plain DG has about 7e-6.
    assertThat(summary.field("b").l1Error()).isLessThan(2e-5);
  }

  @Test
  void aRestingContactStaysSharpUnderHllc() {
    assertThat(carried(SLAB, 0, "scheme.flux=hllc").run().field("density").l1Error())
        .isLessThan(1e-10);
  }
}
