package org.bernfem.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.api.scheme.Field;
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

/** The entropy fixes and the implicit solver of {@code cg-edges}. */
class EdgeSchemeTest {
  /** Every pair's greatest entropy production beyond Tadmor's bound. */
  private static final DoubleAccumulator EXCESS = new DoubleAccumulator(Math::max, 0);

  private static final String CHANNEL =
      """
      mesh = { cell = "triangle", lower = [-1, 0], upper = [1, 1], cells = [12, 6], warp = ["x", "y + 0.08 * (1 - y) * exp(-12 * x^2)"] }
      equation.type = "euler"
      scheme.type = "cg-edges"
      initial = { density = 1, velocity_x = 0.5, velocity_y = 0, pressure = 1 }
      boundary.xmin = { type = "inlet", density = 1, velocity_x = 0.5, velocity_y = 0, pressure = 1 }
      boundary.xmax = { type = "pressure-outlet", pressure = 1 }
      boundary.ymax = { type = "far-field", density = 1, velocity_x = 0.5, velocity_y = 0, pressure = 1, reference_area = 2 }
      boundary.ymin.type = "wall"
      output.pictures.fields = []
      """;

  /** Limiters as an outsider would write them. */
  static final class Outside implements Plugin {
    @Override
    public void register(Registry registry) {
      registry.add("half", Half.class, "Lets half of the antidiffusion pass");
      registry.add(
          "tadmor-check",
          TadmorCheck.class,
          "Notes how far a pair of Burgers' equation breaks Tadmor's condition");
    }
  }

  static final class Half implements PairLimiter {
    @Override
    public Vec limit(Pair pair, Vec flux) {
      return flux.times(0.5);
    }
  }

  static final class TadmorCheck implements PairLimiter {
    @Override
    public Vec limit(Pair pair, Vec flux) {
      return Vec.of(
          Expr.call(
              "check",
              TadmorCheck::note,
              pair.left().state().get(0),
              pair.right().state().get(0),
              pair.left().gradient().sum(),
              pair.viscosity(),
              flux.get(0)));
    }

    /** (4.2) of Kuzmin, Hajduk and Rupp, with v = u and ψ = u³/6. */
    private static double note(double[] numbers) {
      double left = numbers[0];
      double right = numbers[1];
      double exchange =
          numbers[3] * (right - left) - (left * left + right * right) / 2 * numbers[2] + numbers[4];
      EXCESS.accumulate(
          (left - right) / 2 * exchange
              - (Math.pow(right, 3) - Math.pow(left, 3)) / 6 * numbers[2]);
      return numbers[4];
    }
  }

  private static Simulation burgers(String... changes) {
    Simulation simulation =
        Cases.advection(
            "triangle",
            8,
            "sin(2*pi*x) * cos(2*pi*y) + (x < 0.5)",
            "equation={type='burgers'}",
            "scheme.type=cg-edges",
            "kernels.mode=scalar");
    Stream.of(changes).forEach(simulation::set);
    return simulation.plugin(new Outside());
  }

  @Test
  void theEntropyInequalityHoldsOnEveryEdge() {
    EXCESS.reset();
    burgers("scheme.limiters=[local-bounds, entropy, tadmor-check]").run();
    double fixed = EXCESS.getThenReset();
    burgers("scheme.limiters=[local-bounds, tadmor-check]").run();

    assertThat(fixed).isLessThan(1e-15);
    assertThat(EXCESS.get()).isGreaterThan(1e-4);
  }

  @ParameterizedTest
  @CsvSource({"none, true", "explicit, false", "implicit, false", "implicit-only, false"})
  void onlyTheFullyDiscreteFixesKeepEulerStepsFromMakingEntropy(String fix, boolean rises) {
    Simulation simulation =
        Cases.advection(
            "interval",
            32,
            "sin(2*pi*x)",
            Cases.periodic("interval"),
            "boundary={}",
            "equation={type='burgers'}",
            "time.integrator=forward-euler",
            "scheme={type='cg-edges', limiters=['entropy'], step_entropy='"
                + fix
                + "', tolerance=1e-13}");
    try (Run run = simulation.open()) {
      double before = squares(run.field());
      run.step();

      assertThat(squares(run.field()) > before).isEqualTo(rises);
    }
  }

  @Test
  void theImplicitFixConvergesAtAShockOnceItsLimiterIsContinuous() {
    Simulation simulation =
        Cases.advection(
            "interval",
            128,
            "if(x < 0.5, 1, -0.3)",
            Cases.periodic("interval"),
            "boundary={}",
            "equation={type='burgers'}",
            "time={end=0.2, cfl=0.5}",
            "scheme={type='cg-edges', step_entropy='implicit'}");
    String limiters = "scheme.limiters=[{type='entropy', bound='dissipative', regularisation=%s}]";

    assertThatThrownBy(() -> simulation.set(limiters.formatted(0)).run())
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("regularisation");
    var u = simulation.set(limiters.formatted(0.01)).run().field("u");
    assertThat(u.integral()).isCloseTo(u.initialIntegral(), within(1e-13));
  }

  private static double squares(Field field) {
    return IntStream.range(0, 32)
        .mapToDouble(cell -> Math.pow(field.coefficients(cell)[0][0], 2))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dg", "cg", "cg-edges"})
  void anOutsideLimiterActsInEveryScheme(String scheme) {
    ToDoubleFunction<String> error =
        limiters ->
            Cases.advection(
                    "interval",
                    32,
                    "sin(3*a)",
                    "scheme.type=" + scheme,
                    "scheme.degree=1",
                    "scheme.limiters=" + limiters)
                .plugin(new Outside())
                .run()
                .field("u")
                .l1Error();

    assertThat(error.applyAsDouble("[half]"))
        .isStrictlyBetween(
            1.5 * error.applyAsDouble("[]"), 0.9 * error.applyAsDouble("[low-order]"));
  }

  @Test
  void anOutsideLimiterActsInTheImplicitSolver() {
    ToDoubleFunction<String> peak =
        limiters ->
            Cases.text(CHANNEL, "scheme.limiters=" + limiters)
                .plugin(new Outside())
                .run()
                .field("mach")
                .max();

    assertThat(peak.applyAsDouble("[half]"))
        .isStrictlyBetween(peak.applyAsDouble("[low-order]"), peak.applyAsDouble("[]"));
  }

  @Test
  void theGasBoundariesKeepTheFreeStream() {
    Summary summary = Cases.text(CHANNEL, "mesh.warp=['x', 'y']").run();

    assertThat(summary.field("mach").max() - summary.field("mach").min()).isLessThan(1e-13);
    BoundaryTotals floor = boundary(summary, "ymin");
    assertThat(floor.force().orElseThrow().lift()).isCloseTo(-2, within(1e-13));
    assertThat(floor.force().orElseThrow().reference()).hasValueCloseTo(0.25, within(1e-15));
    assertThat(boundary(summary, "xmax").fluxes().get(0)).isCloseTo(0.5, within(1e-13));
    assertThat(boundary(summary, "xmax").force()).isEmpty();
  }

  private static BoundaryTotals boundary(Summary summary, String name) {
    return summary.boundaries().stream()
        .filter(totals -> totals.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aSteadySolveResumesExactlyAndPlotsItsResidual(@TempDir Path folder) throws IOException {
    try (Run run = Cases.text(CHANNEL).output(folder).open()) {
      IntStream.range(0, 12).forEach(step -> run.step());
    }

    Outcome resumed = Outcome.of(Simulation.resume(folder));

    assertThat(resumed.coefficients()).isEqualTo(Outcome.of(Cases.text(CHANNEL)).coefficients());
    assertThat(
            resumed.summary().boundaries().stream()
                .mapToDouble(totals -> totals.fluxes().get(0))
                .sum())
        .isCloseTo(0, within(1e-8));
    assertThat(Files.readAllLines(folder.resolve("convergence.csv")))
        .hasSize((int) resumed.summary().steps() + 1);
    assertThat(folder.resolve("convergence.png")).isNotEmptyFile();
  }

  @Test
  void aSteadySolveThatRunsOutOfStepsFails() {
    assertThatThrownBy(Cases.text(CHANNEL, "scheme.max_steps=3")::run)
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("after max_steps");
  }

  @Test
  void aFormulaWithASourceFindsItsSteadyState() {
    String decay =
        """
        mesh = { lower = [0], upper = [1], cells = [64] }
        equation = { type = "formula", variables = ["u"], flux_x = ["u"], wave_speed = 1, source = ["-u"] }
        scheme.type = "cg-edges"
        boundary.xmin = { type = "state", u = 1 }
        boundary.xmax.type = "outflow"
        exact.u = "exp(-x)"
        """;

    assertThat(Cases.text(decay).run().field("u").l1Error()).isLessThan(1e-3);
  }
}
