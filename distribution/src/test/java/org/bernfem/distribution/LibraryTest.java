package org.bernfem.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.ScalarLaw;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.core.Case;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Part;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Study;
import org.bernfem.core.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryTest {
  private static final ScalarLaw DRIFT = (u, place) -> Vec.of(u);

  private static Simulation wave(Part scheme) {
    return new Case()
        .mesh(
            Part.named("grid")
                .with("lower", 0)
                .with("upper", 1)
                .with("cells", 8)
                .with("periodic", "x"))
        .equation(DRIFT)
        .scheme(scheme)
        .initial("u", "sin(2*pi*x)")
        .exact("u", "sin(2*pi*(x-t))")
        .end(0.25)
        .simulation()
        .threads(1);
  }

  private static Part unlimited() {
    return Part.named("dg").without("limiters");
  }

  private static double error(Simulation simulation) {
    return simulation.run().field("u").l2Error();
  }

  @Test
  void anInstanceServesAsItsNamedTwin() {
    PairLimiter none = (pair, flux) -> flux.times(0);
    assertThat(error(wave(Part.named("dg").with("limiters", Part.of(none)))))
        .isCloseTo(error(wave(Part.named("dg").with("limiters", "low-order"))), within(1e-13));
  }

  @Test
  void aModuleReplacesABinding() {
    NumericalFlux mean =
        (left, right, normal) ->
            DRIFT.flux(left, normal).plus(DRIFT.flux(right, normal)).times(0.5);
    double replaced =
        error(
            wave(unlimited()).module(binder -> binder.bind(NumericalFlux.class).toInstance(mean)));
    assertThat(replaced)
        .isCloseTo(error(wave(unlimited().with("flux", "mean"))), within(1e-13))
        .isNotCloseTo(error(wave(unlimited())), within(1e-5));
  }

  @Test
  void twoSolversRunAtOnce() {
    CompletableFuture<Double> other =
        CompletableFuture.supplyAsync(() -> error(wave(unlimited().with("degree", 1))));
    double own = error(wave(unlimited()));
    assertThat(other.join()).isEqualTo(error(wave(unlimited().with("degree", 1))));
    assertThat(own).isEqualTo(error(wave(unlimited())));
  }

  @Test
  void withoutAnExactSolutionAStudyFindsTheOrdersOfSpaceAndTime() {
    for (Study.Refinement refinement : List.of(Study.Refinement.H, Study.Refinement.STEP)) {
      Study study = Study.of(wave(unlimited()).set("exact={}"), refinement, 4, level -> {});
      assertThat(study.isAgainstExact()).isFalse();
      assertThat(study.rate(1, "u", FieldSummary.Errors::l2)).isCloseTo(3, within(0.15));
    }
  }

  @Test
  void aManufacturedSolutionOfAWeakFormGetsItsBoundaryData() {
    Simulation problem =
        Cases.text(
            Cases.grid("triangle", 2),
            "equation.type=poisson",
            "scheme.degree=3",
            "boundary.xmax.type=neumann",
            "exact={manufactured=true, u='1 + x^3 - x*y^2'}");
    assertThat(error(problem)).isLessThan(1e-9);
  }

  /** Its flux has no slope at 0 or 1, so the ends' speeds alone would let the front overshoot. */
  @Test
  void aScalarFormulaNeedsNoWaveSpeed() {
    String toml = Cases.grid("interval", 50);
    String[] common = {
      "time.end=0.3",
      "scheme.limiters=[local-bounds, entropy]",
      "initial={u='if(x < 0.2, 1, 0)', projection='bounded'}",
      "boundary.default.type=outflow",
      "output.probes=[[0.4],[0.9]]"
    };
    FieldSummary formula =
        Cases.text(toml, common)
            .set("equation={type='formula', variables=['u'], flux_x=['u^2 / (u^2 + (1-u)^2)']}")
            .run()
            .field("u");
    assertThat(formula.lowest()).isGreaterThan(-1e-12);
    assertThat(formula.highest()).isLessThan(1 + 1e-12);
    // In the fan, f'(u) = (x - 0.2) / t.
    double u = formula.probes().get(0);
    assertThat(2 * u * (1 - u) / Math.pow(u * u + (1 - u) * (1 - u), 2))
        .isCloseTo(0.2 / 0.3, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({
    "traffic, cars, dg",
    "traffic, cars, cg",
    "isothermal-gas, density, dg",
    "isothermal-gas, density, cg",
    "brio-wu, pressure, dg",
    "brio-wu, pressure, cg"
  })
  void theFormulaExamplesStayPositive(String example, String field, String scheme) {
    assertThat(
            Cases.example(example, "scheme.type=" + scheme, "mesh.cells=[40]")
                .run()
                .field(field)
                .lowest())
        .isPositive();
  }

  @Test
  void aSurveyOfAnotherStateLeavesTheRunAsItIs() {
    Simulation simulation =
        Cases.advection(
            "interval",
            8,
            "sin(2*pi*a)",
            "equation={type='burgers'}",
            "exact={}",
            "boundary.default={type='outflow'}");
    Summary plain = simulation.run();
    try (Run run = simulation.open()) {
      while (run.step()) {
        run.operator().survey(0, run.operator().newState());
      }

      assertThat(run.summary().steps()).isEqualTo(plain.steps());
      assertThat(run.summary().fields()).isEqualTo(plain.fields());
    }
  }
}
