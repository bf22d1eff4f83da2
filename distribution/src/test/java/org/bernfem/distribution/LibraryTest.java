package org.bernfem.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.ScalarLaw;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.Snapshot;
import org.bernfem.core.Case;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Part;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Study;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryTest {
  private static final ScalarLaw DRIFT = (u, place) -> Vec.of(u);

  private static Simulation wave(Part scheme) {
    return waveCase(scheme).simulation().threads(1);
  }

  private static Case waveCase(Part scheme) {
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
        .end(0.25);
  }

  private static Part unlimited() {
    return Part.named("dg").withEmpty("limiters");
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
  void aLimiterThatUsesBoundsMustAskForThem() {
    PairLimiter clipping = (pair, flux) -> pair.room().clip(flux);
    assertThatThrownBy(wave(Part.named("dg").with("limiters", Part.of(clipping)))::run)
        .hasMessageContaining("must implement HasLocalBounds");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      vortex   | boundary.default.type=dirichlet | needs a weak form, which this case lacks; made for its equation are: far-field, inlet, land, pressure-outlet, state, wall
      poisson  | scheme={type='dg'}              | scheme: the scheme 'dg' needs a conservation law, which this case lacks; made for its equation are: cg, hp
      traffic  | scheme.flux=roe-pike            | the flux 'roe-pike' needs the equation 'shallow-water'
      brusselator | time.integrator=nystrom      | (for 'weak-form', time_order = 2)
      """)
  void aPluginForOtherEquationsIsRefusedInPlainWords(
      String example, String change, String message) {
    assertThatThrownBy(Cases.example(example, change)::open).hasMessageContaining(message);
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
  void aFluxOfTheWrongLengthIsNamed() {
    NumericalFlux scalar = (left, right, normal) -> Vec.of(left.get(0));
    Simulation gas =
        Cases.example("sonic-sod")
            .module(binder -> binder.bind(NumericalFlux.class).toInstance(scalar));
    assertThatThrownBy(gas::open)
        .hasMessageContaining("each of [density, momentum_x, energy], but has 1");
  }

  @Test
  void aBindingThatWouldReplaceNothingIsRefused() {
    PairLimiter none = (pair, flux) -> flux.times(0);
    assertThatThrownBy(
            wave(Part.named("dg")).module(binder -> binder.bind(PairLimiter.class).toInstance(none))
                ::open)
        .hasMessageContaining(
            "binds PairLimiter, but a plugin is replaced by its kind; bind Limiter");
    assertThatThrownBy(
            wave(unlimited()).module(binder -> binder.bind(Limiter.class).toInstance(none))::open)
        .hasMessageContaining("binds Limiter, which replaces nothing");
    assertThatThrownBy(
            wave(unlimited())
                    .module(binder -> binder.bind(Observer.class).toInstance(new Observer() {}))
                ::open)
        .hasMessageContaining("binds Observer, which replaces nothing");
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
      Study study =
          Study.of(
              wave(unlimited()).set("exact={}").set("time.integrator=ssprk3"),
              refinement,
              4,
              level -> {});
      assertThat(study.isAgainstExact()).isFalse();
      assertThat(study.rate(1, "u", FieldSummary.Errors::l2)).isCloseTo(3, within(0.15));
    }
  }

  @Test
  void aStudyInDegreeRaisesThatOfEachDirection() {
    Simulation problem =
        Cases.advection("quadrilateral", 2, "a*b", "scheme.degrees=[1, 2]", Cases.NO_LIMITER);
    assertThat(Study.of(problem, Study.Refinement.DEGREE, 2, level -> {}).levels())
        .extracting(level -> level.summary().unknowns())
        .containsExactly(4L * 2 * 3, 4L * 3 * 4);
  }

  @Test
  void aStudyRefusesWhatHasNoRate() {
    Simulation brief = wave(unlimited()).set("time.end=1e-6");
    assertThatThrownBy(() -> Study.of(brief, Study.Refinement.STEP, 2, level -> {}))
        .hasMessageContaining("no finer");
    assertThatThrownBy(() -> Study.of(brief, Study.Refinement.H, 0, level -> {}))
        .hasMessageContaining("at least one level");
    Study study = Study.of(brief, Study.Refinement.H, 1, level -> {});
    assertThatThrownBy(() -> study.rate(0, "U", FieldSummary.Errors::l2))
        .hasMessageContaining("no errors of a field 'U'");
  }

  @Test
  void aFieldRefusesAPointOfAnotherDimension() {
    try (Run run = wave(unlimited()).open()) {
      assertThatThrownBy(() -> run.field().valuesAt(0, new double[2]))
          .hasMessageContaining("2 coordinates, but there must be 1");
    }
  }

  @Test
  void aRunThatWasClosedTakesNoStep() {
    Run run = wave(unlimited()).open();
    run.close();
    assertThatThrownBy(run::run).hasMessage("the run was closed before its first step");
  }

  @Test
  void aCaseHandsItsInstancesToTheRunThatItResumes(@TempDir Path folder) {
    wave(unlimited()).set("time.step=0.015625").set("time.end=0.125").output(folder).run();
    assertThatThrownBy(Simulation.resume(folder)::open).hasMessageContaining("Case.resume");
    assertThat(error(waveCase(unlimited()).resume(folder).threads(1).set("time.end=0.25")))
        .isEqualTo(error(wave(unlimited()).set("time.step=0.015625")));
  }

  private static final class StateCount implements Observer {
    int count;

    @Override
    public void step(Snapshot snapshot) {
      count++;
    }

    @Override
    public void save(DataOutput state) throws IOException {
      state.writeInt(count);
    }

    @Override
    public void restore(DataInput state) throws IOException {
      count = state.readInt();
    }
  }

  @Test
  void anObserverGoesOnWhateverOthersJoinBeforeIt(@TempDir Path folder) {
    wave(unlimited()).set("time.end=0.125").observe(new StateCount()).output(folder).run();
    StateCount states = new StateCount();
    long steps =
        waveCase(unlimited())
            .resume(folder)
            .threads(1)
            .set("time.end=0.25")
            .observe(new Observer() {})
            .observe(states)
            .run()
            .steps();
    assertThat(states.count).isEqualTo(steps + 1);
  }

  @Test
  void anInstanceOfAnotherKindIsNamedAsSuch() {
    assertThatThrownBy(waveCase(unlimited()).integrator(Part.of(DRIFT)).simulation()::open)
        .hasMessageContaining("kind integrator, but the program's object is of the kind equation");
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

  /** The solution is a polynomial that scheme and integrator hold, with the rate 1 + x. */
  @ParameterizedTest
  @ValueSource(strings = {"time.start=0", "exact.u_t='1 + x'", "initial.u='x^2'"})
  void aManufacturedSolutionOfSecondOrderInTimeStartsWithItsRate(String change) {
    Simulation problem =
        Cases.text(
            Cases.grid("interval", 4),
            "equation={type='weak-form', test_x='u_x', time_order=2}",
            "time.end=0.5",
            "exact={manufactured=true, u='x^2 + t*(1 + x)'}",
            change);
    assertThat(error(problem)).isLessThan(1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      u^2 | l2           | if(x < 0.4, 1, 0) | try projection = "auto"
      1/u | auto         | 0                 | where h = 0
      """)
  void theAdviceOnDataThatAreNotPhysicalFitsTheCase(
      String flux, String projection, String data, String advice) {
    Simulation problem =
        Cases.text(
            Cases.grid("interval", 4),
            Cases.periodic("interval"),
            "equation={type='formula', variables='u', flux_x='%s', positive='u'}".formatted(flux),
            "time.end=1",
            "initial={u='%s', projection='%s'}".formatted(data, projection));
    assertThatThrownBy(problem::open)
        .hasMessageContaining("not physical")
        .hasMessageEndingWith(advice);
  }

  @Test
  void whereTheAutomaticProjectionFailsTheAdvisedOneServes() {
    String gas =
        Cases.gas(Cases.grid("triangle", 4), 2, 0, "if(hypot(x, y) < 0.4, 10, 0.01)", "wall");
    Simulation problem = Cases.text(gas, "scheme.type=enriched");
    assertThatThrownBy(problem::open).hasMessageEndingWith("try projection = \"point-values\"");
    problem.set("initial.projection=point-values").open().close();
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
