package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.bernfem.testing.Cases.LOCAL_BOUNDS;
import static org.bernfem.testing.Cases.NO_LIMITER;
import static org.bernfem.testing.Cases.POSITIVITY;
import static org.bernfem.testing.Cases.drift;
import static org.bernfem.testing.Cases.example;

import org.bernfem.core.FieldSummary;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The vortex's values are Hajduk's; the others come from independent plain implementations. */
class PublishedValuesTest {
  /** The integrator of those implementations, whose default cfl is theirs too. */
  private static final String SSPRK3 = "time.integrator=ssprk3";

  @Test
  void acoustics() {
    Summary summary = example("standing-wave", "time.step=0.0015625").run();
    assertThat(summary.field("pressure").l2Error()).isCloseTo(8.625e-6, withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"quadrilateral, 2.60e-5, 2100", "triangle, 4.08e-5, 2497"})
  void vortex(String cell, double meanError, long steps) {
    Summary summary =
        example("vortex", "mesh.cell=" + cell, "scheme.flux=hll", POSITIVITY, SSPRK3).run();

    assertThat(summary.field("density").l1Error() / 100).isCloseTo(meanError, withinPercentage(3));
    assertThat(summary.steps()).isCloseTo(steps, withinPercentage(1));
    assertThat(drift(summary.field("density"))).isLessThan(1e-12);
    assertThat(drift(summary.field("energy"))).isLessThan(1e-12);
  }

  @Test
  void sodsTubeWithTheSequentialLimiter() {
    Summary summary =
        example(
                "sonic-sod",
                "mesh.cells=[16]",
                "scheme.degree=7",
                "scheme.flux=hll",
                "scheme.step_bound=convex",
                SSPRK3,
                LOCAL_BOUNDS)
            .run();

    FieldSummary density = summary.field("density");
    assertThat(summary.steps()).isCloseTo(279, withinPercentage(10));
    assertThat(density.l1Error()).isCloseTo(8.8e-3, withinPercentage(10));
    assertThat(density.integral()).isCloseTo(0.49375, within(1e-6));
    assertThat(density.min()).isCloseTo(0.125, within(1e-5));
    assertThat(density.max()).isCloseTo(1, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"false, 6.33", "true, 6.18"})
  void blastWave(boolean sequential, double peak) {
    Summary summary =
        example(
                "blast-wave",
                "scheme.degree=1",
                "time.integrator=ssprk2",
                "output.probes=[[0.78]]",
                sequential ? LOCAL_BOUNDS : POSITIVITY)
            .run();

    assertThat(summary.field("density").max()).isCloseTo(peak, withinPercentage(5));
    assertThat(summary.field("density").probes().get(0)).isGreaterThan(0.9 * peak);
    assertThat(summary.field("density").lowest()).isPositive();
    assertThat(summary.field("pressure").lowest()).isPositive();
    assertThat(summary.field("density").integral()).isCloseTo(1, within(1e-12));
    assertThat(summary.field("energy").integral()).isCloseTo(275.02, within(275e-12));
    assertThat(sequential || Math.abs(summary.steps() - 8736) < 87).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"false, 1.95e-5", "true, 3.00e-3"})
  void advectedSine(boolean limited, double error) {
    Simulation sine =
        Cases.advection(
            "interval",
            32,
            "sin(2*pi*a)",
            "mesh.periodic=['x']",
            "time.end=1",
            SSPRK3,
            limited ? LOCAL_BOUNDS : NO_LIMITER);
    assertThat(sine.run().field("u").l1Error()).isCloseTo(error, withinPercentage(5));
  }
}
