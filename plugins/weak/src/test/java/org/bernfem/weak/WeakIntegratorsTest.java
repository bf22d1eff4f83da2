package org.bernfem.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.bernfem.api.InputException;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.testing.WeakCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The solutions are polynomials in space, so that all their error is the integrator's. */
class WeakIntegratorsTest {
  private static final String REACTION =
      Cases.grid("interval", 2)
          + """
          [define]
          w = "(1 + x^2) * cos(t)"
          [equation]
          type = "weak-form"
          test = "u + u^2 - w - w^2 + (1 + x^2) * sin(t) + 0.02 * cos(t)"
          test_x = "0.01 * u_x"
          decay = 1
          [boundary.xmin]
          type = "dirichlet"
          u = "w"
          [boundary.xmax]
          type = "neumann"
          u = "0.02 * cos(t)"
          [time]
          end = 1
          [initial]
          u = "w"
          [exact]
          u = "w"
          """;

  private static final String WAVE =
      "equation={type='weak-form', time_order=2, test='sin(u) - sin(w) + w + 0.02 * cos(t)', test_x='0.01 * u_x'}";

  private static double order(String integrator, String... changes) {
    return Cases.order(
        steps ->
            Cases.text(REACTION, changes)
                .set("time.integrator=" + integrator)
                .set("time.step=" + 1.0 / steps)
                .run()
                .field("u")
                .l2Error(),
        40);
  }

  @ParameterizedTest
  @CsvSource({"backward-euler,1", "imex,1", "bdf2,2", "dirk,3", "ssprk3,3"})
  void firstOrderEquationsConvergeAtTheStatedOrder(String integrator, int order) {
    assertThat(order(integrator)).isCloseTo(order, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"nystrom,4", "rk4,4", "dirk,3", "bdf2,2"})
  void equationsWithInertiaDoToo(String integrator, int order) {
    assertThat(order(integrator, WAVE)).isCloseTo(order, within(0.2));
  }

  /** Beyond the limit, round-off would grow by many orders in so many steps. */
  @ParameterizedTest
  @CsvSource({"1,ssprk3,0.05", "2,nystrom,6"})
  void theEstimatedStepIsStableAndNearTheLimit(int order, String integrator, double end) {
    DoubleUnaryOperator largest =
        cfl ->
            Cases.text(
                    WeakCases.loaded("interval", 8),
                    "equation={type='weak-form', test_x='u_x', time_order=" + order + "}",
                    "initial.u='abs(x - 0.43) < 0.2'",
                    "time={end=" + end + ", integrator='" + integrator + "', cfl=" + cfl + "}")
                .run()
                .field("u")
                .highest();
    assertThat(largest.applyAsDouble(0.95)).isLessThan(5);
    assertThatThrownBy(() -> largest.applyAsDouble(1.2))
        .hasMessageContaining("the solution has grown");
  }

  @Test
  void aResumedMultistepRunKeepsItsHistory(@TempDir Path folder) {
    String[] changes = {
      "time.integrator=bdf2", "time.step=0.125", "output.pictures=false", "functionals.mass=u"
    };
    Summary whole = Cases.text(REACTION, changes).run();
    Cases.text(REACTION, changes).set("time.end=0.5").output(folder).run();
    Summary resumed = Simulation.resume(folder).set("time.end=1").run();
    assertThat(resumed.field("u").l2Error()).isEqualTo(whole.field("u").l2Error());
    assertThat(resumed.functionals()).isEqualTo(whole.functionals());
    assertThat(resumed.solves().get("u")).isEqualTo(whole.solves().get("u"));
  }

  @Test
  void aConservationLawRefusesThem() {
    assertThatThrownBy(() -> Cases.example("vortex", "time.integrator=bdf2").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("for weak forms");
  }

  /** At the start of each, the Jacobian says that a step could be as long as the run. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-cos(10*t); 0.000001; sin(10*t) / 10; 1e-7",
        "-10*u*(1 - u); 0.000001; 1 / (1 + exp(-10*t)); 1e-7",
        "0; 0.0001 + t^3; cos(pi*x) * exp(-pi^2 * (0.0001*t + t^4/4)); 1e-4"
      })
  void explicitStepsFollowSourcesAndCoefficientsThatGrow(
      String value, String diffusion, String exact, double tolerance) {
    Summary summary =
        Cases.text(
                REACTION,
                "define.w='" + exact + "'",
                "equation={type='weak-form', test='%s', test_x='(%s) * u_x'}"
                    .formatted(value, diffusion),
                "boundary={default={type='neumann'}}",
                "scheme.degree=4",
                "time.integrator=rk4")
            .run();
    assertThat(summary.field("u").l2Error()).isLessThan(tolerance);
  }

  @Test
  void cflShortensImplicitStepsToo() {
    assertThat(Cases.text(REACTION, "time={end=1, cfl=0.25, integrator='imex'}").run().steps())
        .isEqualTo(200);
  }
}
