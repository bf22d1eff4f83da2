package org.bernfem.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.bernfem.api.InputException;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.testing.Cases;
import org.bernfem.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CharacteristicsTest {
  private static final String SCHEME = "scheme={type='characteristics', degree=3}";

  /** A quadratic stays one, so the feet alone decide the error, those from outside too. */
  @ParameterizedTest
  @ValueSource(strings = {"interval", "mixed", "mixed-3d", "prism"})
  void aQuadraticIsCarriedExactlyInOneLongStep(String cell) {
    assertThat(
            Cases.advection(cell, 3, "a^2 - b*c + a*b", SCHEME, "time={end=0.45, step=0.45}")
                .run()
                .field("u")
                .maxError())
        .isLessThan(1e-11);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixed", "tetrahedron"})
  void feetAreFoundInCurvedCellsAndAcrossPeriodicSides(String cell) {
    Simulation wave =
        Cases.advection(
            cell,
            3,
            "sin(2*pi*(a + b))",
            SCHEME,
            "scheme.degree=6",
            Cases.periodic(cell),
            Cases.warp(cell),
            "mesh.order=2",
            "time={end=2.3, step=2.3}");
    assertThat(wave.run().field("u").l2Error()).isLessThan(1e-3);
  }

  @Test
  void aSourceKeepsSecondOrderAtAnInflow() {
    IntFunction<Simulation> decay =
        steps ->
            Cases.text(
                Cases.advection(Cases.grid("interval", 32), 1, "sin(3*a) * exp(-2*t)"),
                "equation={type='diffusion', diffusion=0, velocity=[1], reaction=2}",
                "boundary.default.type=dirichlet",
                SCHEME,
                "time={end=1.5, step='1.5 / %d'}".formatted(steps));
    assertThat(Cases.order(steps -> decay.apply(steps).run().field("u").l2Error(), 40))
        .isGreaterThan(1.8);
  }

  @Test
  void aResumedRunOnOtherThreadsIsTheSame(@TempDir Path folder) {
    Supplier<Simulation> pulse =
        () ->
            Cases.example(
                "rotating-pulse",
                "define.nu=1e-3",
                "mesh.cells=[4,4]",
                "scheme.degree=3",
                "time.cfl=3",
                "time.end=0.5",
                "output.pictures.fields=[]");
    try (Run run = pulse.get().output(folder).open()) {
      assertThat(run.step()).isTrue();
      assertThat(run.step()).isTrue();
    }
    assertThat(Outcome.of(Simulation.resume(folder).threads(2)).coefficients())
        .isEqualTo(Outcome.of(pulse.get()).coefficients());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "time.integrator=bdf2; takes its own steps",
        "equation={type='weak-form', test='u_x^2'}; v·∇u",
        "equation={type='weak-form', time_order=2}; one scalar",
        "boundary.default.type=robin; takes no inflow"
      })
  void refusesWhatCannotWork(String change, String cause) {
    assertThatThrownBy(() -> Cases.example("rotating-pulse", change).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  /** The flow at the start would allow one step for the whole run. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0.001; 0.05; 0.5; sin(2*pi*(x - 0.001*t)) * exp(-0.2*pi^2*t)",
        "0.001; 0.05; 2; sin(2*pi*(x - 0.001*t)) * exp(-0.2*pi^2*t)",
        "0.1 + 4*max(0, 0.2 - abs(t - 0.5))^2 * 40; 0; 3; sin(2*pi*(x - 0.1*t - if(t > 0.7, 2.56/3, 0)))"
      })
  void aSlowFlowLeavesStepsForDiffusionAndForLaterGusts(
      String velocity, double diffusion, double cfl, String exact) {
    Simulation slow =
        Cases.text(
            Cases.grid("interval", 8),
            "mesh.periodic=['x']",
            "equation={type='diffusion', velocity=['%s'], diffusion=%s}"
                .formatted(velocity, diffusion),
            SCHEME,
            "time={end=1, cfl=" + cfl + "}",
            "initial.u='" + exact + "'",
            "exact.u='" + exact + "'");
    assertThat(slow.run().field("u").l2Error()).isLessThan(0.01);
  }

  /** No quadrature point departs from outside in such a step. */
  @ParameterizedTest
  @ValueSource(strings = {"interval", "quadrilateral"})
  void shortStepsTakeInTheBoundarysData(String cell) {
    Simulation wave =
        Cases.advection(cell, 4, "sin(3*a + b)", SCHEME, "time={end=0.3, step=0.005}");
    assertThat(wave.run().field("u").l2Error()).isLessThan(1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "interval, [9], 0.03",
    "interval, [9], 0.2",
    "triangle, '[3, 3]', 0.1",
    "triangle, '[12, 1]', 0.15"
  })
  void shortStepsAreStable(String cell, String boxes, double cfl) {
    FieldSummary u =
        Cases.text(
                Cases.grid(cell, 1),
                "mesh.cells=" + boxes,
                Cases.periodic(cell),
                "scheme.type=characteristics",
                "equation={type='advection', velocity="
                    + List.of(2, 1).subList(0, Cases.dimension(cell))
                    + "}",
                "initial.u='cos(2*pi*x)'",
                "exact.u='cos(2*pi*(x - 2*t))'",
                "time={end=1.5, cfl=" + cfl + "}")
            .run()
            .field("u");
    assertThat(u.l2Error()).isLessThan(0.02);
  }

  /** At the foot of the front the velocity is nearly zero, and within the same cells it is not. */
  @Test
  void aVelocityThatIsSteepWithinACellLeavesTheErrorOfTheProjection() {
    Simulation front =
        Cases.text(
            """
            define.front = "1 / (1 + exp((x + y - t) / 0.02))"
            mesh = { cell = "triangle", lower = [0, 0], upper = [1.5, 1.5], cells = [6, 6] }
            equation = { type = "diffusion", diffusion = 0.01, velocity = ["front", "front"] }
            scheme = { type = "characteristics", degree = 7, inflow = "extended" }
            time = { end = 2, step = 0.0625 }
            initial.u = "front"
            exact.u = "front"
            boundary.default = { type = "dirichlet", u = "front" }
            """);
    double error = front.run().field("u").l2Error();
    assertThat(error).isLessThan(2 * front.set("time.start=2").run().field("u").l2Error());
  }

  @Test
  void aLawThatItCannotSolveIsRefusedOrFlagged() {
    Simulation wave = Cases.advection("interval", 8, "1 + sin(a)", "scheme.type=characteristics");
    assertThatThrownBy(() -> wave.set("equation.velocity=['if(x < 0.25, 3, 1)']").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("jump");
    assertThat(wave.set("equation={type='burgers'}").run().warnings())
        .singleElement()
        .asString()
        .contains("shock");
  }

  @Test
  void aSteadyStateThatDependsOnItsStepsIsFlagged() {
    Simulation wave =
        Cases.text(
            Cases.grid("interval", 8),
            Cases.periodic("interval"),
            "exact={manufactured=true, u='sin(2*pi*x)'}",
            "equation={type='diffusion', diffusion=1e-3, reaction=2, velocity=[1]}",
            "scheme={type='characteristics', steady_cfl=10}");
    assertThat(wave.run().warnings()).singleElement().asString().contains("steady_cfl");
    assertThat(wave.set("scheme.steady_cfl=0.5").run().warnings()).isEmpty();
  }
}
