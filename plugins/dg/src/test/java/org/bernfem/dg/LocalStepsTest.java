package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Local steps, on tubes whose cells are twenty times shorter in the middle than at the ends. */
class LocalStepsTest {
  static final String PLAIN_STEPS = "time.local_steps=false";

  static Simulation wave(String cell, int boxes, String... changes) {
    String density = "'1 + 0.2*sin(2*pi*(x - t))'";
    return Cases.gradedTube(cell, boxes, density, "1", changes)
        .set(Cases.periodic(cell))
        .set("initial.velocity_x=1")
        .set("exact.density=" + density);
  }

  /** Its shock runs from the short cells through all levels, and its fan the other way. */
  private static Simulation shockTube(String cell, String... changes) {
    return Cases.gradedTube(cell, 60, "'if(x < 0.5, 1, 0.125)'", "'if(x < 0.5, 1, 0.1)'", changes);
  }

  static void assertConserves(Summary summary) {
    assertThat(Cases.drift(summary.field("density"))).isLessThan(1e-13);
    assertThat(Cases.drift(summary.field("energy"))).isLessThan(1e-13);
  }

  @ParameterizedTest
  @CsvSource({"interval, 2, 100", "interval, 3, 160"})
  void aSmoothFlowIsAsAccurateForLessWork(String cell, int degree, int boxes) {
    assertAsAccurateForLessWork(() -> wave(cell, boxes, "scheme.degree=" + degree));
  }

  static void assertAsAccurateForLessWork(Supplier<Simulation> flow) {
    Summary local = flow.get().run();
    Summary plain = flow.get().set(PLAIN_STEPS).run();
    assertThat(local.evaluations()).isLessThan((long) (0.7 * plain.evaluations()));
    assertThat(local.field("density").l2Error()).isLessThan(1.1 * plain.field("density").l2Error());
    assertThat(local.field("density").integral())
        .isCloseTo(plain.field("density").integral(), withinPercentage(1e-6));
  }

  @Test
  void aShockPassesThroughTheLevels() {
    assertPassesAShock("interval");
  }

  static void assertPassesAShock(String cell, String... changes) {
    Summary local = shockTube(cell, changes).run();
    Summary plain = shockTube(cell, changes).set(PLAIN_STEPS).run();
    assertThat(local.steps()).isLessThan(plain.steps() / 2);
    assertConserves(local);
    assertThat(local.field("mach").integral())
        .isCloseTo(plain.field("mach").integral(), withinPercentage(0.5));
    assertThat(local.limitedShare().orElseThrow())
        .isCloseTo(plain.limitedShare().orElseThrow(), withinPercentage(60));
  }

  private static Simulation blast() {
    return Cases.gradedTube(
        "interval",
        100,
        "1",
        "'if(abs(x - 0.5) < 0.01, 1000, 1e-6)'",
        "time.end=0.05",
        "scheme.degree=3");
  }

  /** It stops within the pause after a long step has failed, so the checkpoint must hold that. */
  @Test
  void plainStepsFollowAFailedLongOneAndResumeExactly(@TempDir Path folder) {
    try (Run run = blast().output(folder).set("output={pictures=false, report=false}").open()) {
      boolean hasFailed = false;
      for (long ofLongStep = 0, before = 0; !hasFailed; before = run.evaluations()) {
        assertThat(run.step()).isTrue();
        ofLongStep = ofLongStep == 0 ? run.evaluations() : ofLongStep;
        hasFailed = run.evaluations() - before > ofLongStep;
      }
    }
    Outcome whole = Outcome.of(blast());
    assertThat(Outcome.of(Simulation.resume(folder)).coefficients())
        .isEqualTo(whole.coefficients());
    assertConserves(whole.summary());
    assertThat(whole.summary().field("pressure").lowest()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time.cfl=0.9",
        "time.integrator=ssprk43",
        "scheme.limiters=[local-bounds, positivity]"
      })
  void namedStepsAndLocalBoundsKeepPlainSteps(String change) {
    assertThat(Outcome.of(shockTube("interval", change, "time.end=0.02")).coefficients())
        .isEqualTo(
            Outcome.of(shockTube("interval", change, "time.end=0.02", PLAIN_STEPS)).coefficients());
  }
}
