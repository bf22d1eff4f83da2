package org.bernfem.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Steps that are chosen by their error. Space is exact in each case, so the error is that in time.
 */
class ErrorControlTest {
  private static final String INSULATED =
      Cases.grid("interval", 2)
          + "[equation]\ntype = 'weak-form'\ntest_x = 'u_x'\n[boundary.default]\ntype = 'neumann'\n[output]\npictures = false\n";

  /** Prothero and Robinson's equation, with a layer at the start. */
  private static Simulation stiffReaction() {
    return Cases.text(
        INSULATED,
        "equation.test='1e4 * (u^3 - (2 + sin(t))^3) / 12 - cos(t)'",
        "initial.u=0.5",
        "exact.u='2 + sin(t)'",
        "time.end=7");
  }

  private static Simulation logisticGrowth() {
    return Cases.text(
        INSULATED,
        "equation.test='-3 * u * (1 - u)'",
        "initial.u=1e-3",
        "exact.u='1 / (1 + 999 * exp(-3 * t))'",
        "time.end=2.5");
  }

  /** A store of heat that follows the day with a lag, in seconds. */
  private static Simulation dailyCycle(int days) {
    return Cases.text(
        INSULATED,
        "define={w='2 * pi / 86400', k=1e-4}",
        "equation.test='k * (u - sin(w * t))'",
        "initial.u=0",
        "exact.u='k * (k * sin(w * t) - w * cos(w * t) + w * exp(-k * t)) / (k^2 + w^2)'",
        "time.end=" + days * 86400);
  }

  private static Simulation longWave(String integrator, int periods) {
    return Cases.text(
        INSULATED,
        "equation.time_order=2",
        "scheme.degree=8",
        "initial={u='cos(pi * x)', u_t=0}",
        "exact.u='cos(pi * x) * cos(pi * t)'",
        "time.integrator=" + integrator,
        "time.end=" + (2 * periods + 0.25));
  }

  private static double error(Simulation simulation, double tolerance) {
    return simulation.set("time.tolerance=" + tolerance).run().field("u").maxError();
  }

  @ParameterizedTest
  @ValueSource(strings = {"logistic", "daily", "wave"})
  void errorsFollowTheToleranceOverFourDecades(String name) {
    Simulation simulation =
        switch (name) {
          case "logistic" -> logisticGrowth();
          case "daily" -> dailyCycle(3);
          default -> longWave("dirk", 1);
        };
    double loose = error(simulation, 1e-3);
    double tight = error(simulation, 1e-7);
    assertThat(loose).isLessThan(1e-3);
    assertThat(tight).isLessThan(1e-7).isLessThan(1e-3 * loose);
  }

  @Test
  void aStiffReactionKeepsTheToleranceInFewSteps() {
    Summary summary = stiffReaction().run();
    assertThat(summary.field("u").maxError()).isLessThan(1e-5);
    assertThat(summary.steps()).as("explicit steps would be 25,000 or more").isLessThan(400);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dirk", "bdf2", "backward-euler", "imex", "ssprk3", "rk4"})
  void aPopulationSaturatesInALongRun(String integrator) {
    Summary summary =
        logisticGrowth()
            .set("equation.test_x='1e-3 * u_x'")
            .set("time.end=300")
            .set("time.integrator=" + integrator)
            .run();
    assertThat(summary.field("u").maxError()).isLessThan(1e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "if(t > 700 and t < 700.5, 6, 0); 3",
        "mod(t, 1000) < 0.25; 1.25",
        "exp(-((t - 3210) / 0.5)^2); 0.886226925452758",
        "max(0, 1 - abs(t - 41)); 1"
      })
  void aBriefSourceIsFound(String source, double heat) {
    Summary summary =
        Cases.text(INSULATED, "equation.test='-(" + source + ")'", "initial.u=0", "time.end=4999")
            .run();
    assertThat(summary.field("u").integral()).isCloseTo(heat, within(1e-3 * heat));
    assertThat(summary.warnings()).isEmpty();
  }

  @Test
  void theRoundOffOfASourceThatCancelsIsNoEvent() {
    Summary summary =
        Cases.text(
                INSULATED,
                "equation.test='u + 7 * sin(t / 3)^2 + 7 * cos(t / 3)^2 - 7'",
                "initial.u=1",
                "time.end=1")
            .run();
    assertThat(summary.steps()).isLessThan(200);
  }

  @Test
  void givenStepsThatPassOverASourceAreFlagged() {
    Summary summary =
        Cases.text(
                INSULATED,
                "equation.test='-(t > 703 and t < 704)'",
                "initial.u=0",
                "time={end=5000, step=50}")
            .run();
    assertThat(summary.warnings()).singleElement().asString().contains("t = 703");
    assertThat(summary.toJson()).contains("\"warnings\"", "t = 703");
  }

  @Test
  void givenStepsThatCannotFollowTheSolutionAreFlagged() {
    assertThat(longWave("dirk", 40).set("time.cfl=0.5").run().warnings())
        .singleElement()
        .asString()
        .contains("too long");
  }

  @ParameterizedTest
  @ValueSource(strings = {"forward-euler", "ssprk2"})
  void anIntegratorThatAmplifiesWavesIsRefused(String integrator) {
    assertThatThrownBy(() -> longWave(integrator, 50).set("time.cfl=0.9").run())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("unstable", "nystrom");
  }

  @Test
  void theExplicitPartOfImexBoundsTheStep() {
    Summary summary =
        Cases.text(
                Cases.grid("interval", 12),
                Cases.periodic("interval"),
                "equation={type='diffusion', diffusion=0.02, velocity=[3]}",
                "initial.u='cos(2 * pi * x)'",
                "time={end=4, integrator='imex', cfl=0.5}")
            .run();
    assertThat(summary.field("u").highest()).isLessThan(1.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dirk", "bdf2"})
  void aResumedRunTakesTheSameSteps(String integrator, @TempDir Path folder) {
    Simulation simulation =
        dailyCycle(1)
            .set("equation.test='k * (u - sin(w * t) - (t > 5e4))'")
            .set("time.integrator=" + integrator);
    Summary whole = simulation.run();
    try (Run run = simulation.output(folder).open()) {
      IntStream.range(0, 17).forEach(step -> run.step());
      run.interrupt();
      assertThat(run.run().status()).isEqualTo(Summary.Status.INTERRUPTED);
    }
    Summary resumed = Simulation.resume(folder).threads(1).run();
    assertThat(resumed.steps()).isEqualTo(whole.steps());
    assertThat(resumed.field("u").max()).isEqualTo(whole.field("u").max());
  }
}
