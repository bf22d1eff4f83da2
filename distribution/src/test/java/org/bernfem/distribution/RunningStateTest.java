package org.bernfem.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.ForwardingOperator;
import org.bernfem.api.scheme.ForwardingScheme;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Jacobian;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Solution;
import org.bernfem.core.Study;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a program can do with a run between its steps. */
class RunningStateTest {
  private static Simulation wave(String cell, int boxes, String... changes) {
    Simulation simulation = Cases.advection(cell, boxes, "sin(2*pi*a)", Cases.NO_LIMITER);
    Stream.of(changes).forEach(simulation::set);
    return simulation;
  }

  @ParameterizedTest
  @ValueSource(strings = {"interval", "mixed", "mixed-3d"})
  void productsAndMapsAreExactForPolynomials(String cell) {
    try (Run run = Cases.advection(cell, 2, "a", Cases.NO_LIMITER, "scheme.degree=2").open()) {
      Solution x = run.solution();
      Solution square = x.mapValues((position, u) -> u[0] *= position[0]);

      assertThat(x.toArray()).hasSize((int) run.unknowns());
      assertThat(x.withArray(x.times(3).toArray()).plus(-1, x).norm())
          .isCloseTo(2 / Math.sqrt(3), within(1e-12));
      assertThat(square.dot(x, "u")).isCloseTo(0.25, within(1e-12));
      assertThat(x.mapCoefficients((position, u) -> u[0] += 1).norm("u"))
          .isCloseTo(Math.sqrt(7.0 / 3), within(1e-12));
      assertThat(run.rate(0, x).dot(x)).isCloseTo(-0.5, within(1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dg",
        "cg",
        "cg-edges",
        "cg-weno",
        "enriched",
        "dg-entropy",
        "residual-distribution"
      })
  void readingAndReplacingAStateChangesNoBit(String scheme) {
    Simulation simulation =
        Cases.advection("quadrilateral", 4, "if(a < 0.4, 1, 0.2)", "scheme.type=" + scheme);
    try (Run run = simulation.open();
        Run undisturbed = simulation.open()) {
      while (run.step()) {
        Solution state = run.solution();
        run.jacobian(run.time(), state).times(run.rate(1, state.times(0.5)));
        assertThat(run.summary().status()).isEqualTo(Summary.Status.RUNNING);
        assertThat(run.summary().field("u").max()).isGreaterThan(0.9);
        run.replace(state.withArray(state.toArray()));
      }
      undisturbed.run();
      assertThat(run.solution().toArray())
          .containsExactly(undisturbed.solution().toArray(), within(1e-15));
    }
  }

  @Test
  void aStateThatIsNotPhysicalIsRefusedAndTheRunGoesOn() {
    try (Run run = Cases.text(Cases.gas(Cases.grid("interval", 4), 1, 0, "1", "wall")).open()) {
      assertThatThrownBy(() -> run.replace(run.solution().mapValues((x, u) -> u[2] = 1 - 2 * x[0])))
          .isInstanceOf(ComputationException.class)
          .hasMessageContaining("that the program has given, pressure is -");

      run.replace(run.solution().times(2));
      FieldSummary density = run.run().field("density");
      assertThat(density.initialIntegral()).isCloseTo(2, within(1e-13));
      assertThat(density.min()).isCloseTo(2, within(1e-13));
    }
  }

  @Test
  void stepsLandOnAProgramsTimesAndOnTheFrames() {
    try (Run run = wave("interval", 8, "time.end=0.5", "output.every=0.3").open()) {
      for (int k = 1; k <= 4; k++) {
        assertThat(run.stepTo(0.1 * k)).isTrue();
        assertThat(run.time()).isEqualTo(k == 3 ? 0.3 : 0.1 * k);
      }
      assertThatThrownBy(() -> run.stepTo(0.2)).hasMessageContaining("cannot step to 0.2");
      assertThat(run.stepTo(7)).isFalse();
      assertThat(run.summary().time()).isEqualTo(0.5);
    }
  }

  /** The decay du/dt = -cos(2πx) u does not commute with the transport. */
  @ParameterizedTest
  @ValueSource(strings = {"time.cfl=%s", "time.step='%s / 60'"})
  void aSplitStepIsOfSecondOrder(String steps) {
    IntToDoubleFunction error =
        refinement -> {
          Simulation simulation =
              wave(
                  "interval",
                  8,
                  "scheme.degree=6",
                  "time.end=0.4",
                  "time.integrator=ssprk3",
                  "output.every=0.15",
                  Cases.periodic("interval"),
                  "boundary={}",
                  "initial.u=1",
                  "exact.u=exp((sin(2*pi*a) - sin(2*pi*x)) / (2*pi))",
                  steps.formatted(0.25 / refinement));
          try (Run run = simulation.open()) {
            run.split(
                (state, time, duration) ->
                    state.mapValues(
                        (x, u) -> u[0] *= Math.exp(-duration * Math.cos(2 * Math.PI * x[0]))));
            return run.run().field("u").l2Error();
          }
        };
    assertThat(Cases.order(error, 1)).isCloseTo(2, within(0.1));
  }

  private static Solution decayed(Solution state, double time, double duration) {
    return state.mapValues((x, u) -> u[0] *= Math.exp(-duration * x[0]));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 6})
  void aSubstepThatFailsLeavesAWholeStepToResumeFrom(int failingCall, @TempDir Path folder) {
    int[] calls = {0};
    try (Run run = wave("interval", 16).output(folder).set("output.pictures=false").open()) {
      run.split(
          (state, time, duration) ->
              ++calls[0] == failingCall ? state.times(Double.NaN) : decayed(state, time, duration));
      assertThatThrownBy(run::run).hasMessageContaining("that the program has given");
      assertThat(run.summary().steps()).isEqualTo(2);
    }

    assertThatThrownBy(Simulation.resume(folder)::run)
        .hasMessageContaining("has split this run's steps");
    try (Run resumed = Simulation.resume(folder).open();
        Run whole = wave("interval", 16).open()) {
      assertThat(resumed.summary().steps()).isEqualTo(2);
      resumed.split(RunningStateTest::decayed).run();
      whole.split(RunningStateTest::decayed).run();
      assertThat(resumed.solution().toArray()).isEqualTo(whole.solution().toArray());
    }
  }

  @Test
  void aSubstepMayGrowASeedBeyondTheCasesData() {
    try (Run run =
        wave(
                "interval",
                8,
                Cases.periodic("interval"),
                "boundary={}",
                "initial.u=1e-12",
                "time.end=1")
            .open()) {
      run.split(
          (state, time, duration) ->
              state.mapValues((x, u) -> u[0] /= u[0] + (1 - u[0]) * Math.exp(-40 * duration)));
      assertThat(run.run().field("u").max())
          .isCloseTo(1 / (1 + 1e12 * Math.exp(-40)), within(1e-9));
    }
  }

  @Test
  void aRateOverABottomCanBeMappedButTheBottomStays() {
    try (Run run = Cases.example("parabolic-bowl", "mesh.cells=[6,6]").open()) {
      Solution rate = run.rate(0, run.solution());
      assertThat(rate.mapCoefficients((x, u) -> u[0] *= 2).norm("depth"))
          .isCloseTo(2 * rate.norm("depth"), withinPercentage(1e-10));
      assertThatThrownBy(() -> run.replace(run.solution().times(1.1)))
          .hasMessageContaining("which the case fixes");
    }
  }

  @Test
  void aMultistepMethodIsNotSplit() {
    try (Run run =
        Cases.example("brusselator", "mesh.cells=[2,2]", "scheme.degree=1", "time.integrator=bdf2")
            .open()) {
      assertThatThrownBy(() -> run.split(RunningStateTest::decayed))
          .hasMessageContaining("first order");
    }
  }

  /** The flux of mass is the momentum, so its derivative is known. */
  @Test
  void theJacobianSeesAMomentumThatIsNearlyZero() {
    String gas = Cases.gas(Cases.grid("quadrilateral", 2), 2, 40, "1e5", "outflow");
    try (Run run = Cases.text(gas, Cases.NO_LIMITER, "initial.velocity_y=1e-12").open()) {
      Solution state = run.solution();
      Solution direction = state.times(0).mapValues((x, u) -> u[2] = x[1]);
      assertThat(run.jacobian(0, state).times(direction).dot(state, "density"))
          .isCloseTo(-1, within(1e-7));
    }
  }

  @Test
  void aWrapperThatChangesNothingKeepsEveryBit() {

    Simulation tube = Cases.example("sonic-sod", "scheme={degree=3}", "time.end=0.02");
    Summary plain = tube.run();
    tube.set("scheme={type='same', inner={degree=3}}")
        .plugin(registry -> registry.add("same", Same.class, ""));
    assertThat(tube.run().fields()).isEqualTo(plain.fields());
  }

  @Test
  void aStudyRaisesTheDegreeOfAWrappedScheme() {
    Simulation wrapped =
        wave("interval", 8, "scheme={type='same', inner={degree=1, limiters=[]}}")
            .plugin(registry -> registry.add("same", Same.class, ""));
    assertThat(Study.of(wrapped, Study.Refinement.DEGREE, 2, summary -> {}).levels())
        .extracting(Study.Level::size)
        .containsExactly(1.0, 2.0);
  }

  static final class Same extends ForwardingScheme {
    Same(Hurried.Settings settings) {
      super(settings.inner());
    }

    @Override
    protected Operator wrap(Operator operator) {
      return new ForwardingOperator(operator);
    }
  }

  @Test
  void aSplitStepFollowsAMeshThatAdapts() {
    try (Run run =
        Cases.advection(
                "interval",
                16,
                "if(abs(a - 0.3) < 0.1, 1, 0)",
                Cases.periodic("interval"),
                "boundary={}",
                "adapt.levels=2",
                "time.end=0.4")
            .open()) {
      Solution first = run.solution();
      FieldSummary u =
          run.split((state, time, duration) -> state.times(Math.exp(-duration))).run().field("u");
      assertThat(u.integral()).isCloseTo(u.initialIntegral() * Math.exp(-0.4), within(1e-13));
      assertThatThrownBy(first::norm).hasMessageContaining("has adapted");
    }
  }

  /** Upwind DG of degree 1 on a cell of width h has the diagonal block [-3 -1; 3 -1] / h. */
  @Test
  void theJacobianOfTransportIsItsMatrix() {
    try (Run run =
        wave("interval", 5, "scheme.degree=1", Cases.periodic("interval"), "boundary={}").open()) {
      SparseMatrix matrix = run.jacobian(0, run.solution()).matrix();
      assertThat(
              new double[] {
                matrix.get(2, 2),
                matrix.get(2, 3),
                matrix.get(3, 2),
                matrix.get(3, 3),
                matrix.get(2, 1),
                matrix.get(3, 1)
              })
          .containsExactly(new double[] {-15, -5, 15, -5, 20, -10}, within(1e-8));
    }
  }

  /** Euler's fluxes are homogeneous, so J(u) u = L(u). The units are SI. */
  @ParameterizedTest
  @ValueSource(strings = {"dg", "cg"})
  void theJacobianOfAGasMeetsEulersIdentity(String scheme) {
    String gas = Cases.gas(Cases.grid("mixed", 3), 2, 40, "1e5 * (1 + 0.1 * sin(3*x + y))", "wall");
    try (Run run =
        Cases.text(gas, "scheme.type=" + scheme, "scheme.degree=2", Cases.NO_LIMITER).open()) {
      Solution state = run.solution();
      Solution rate = run.rate(0, state);
      Jacobian jacobian = run.jacobian(0, state);
      Solution product = state.withArray(jacobian.matrix().apply(state.toArray()));

      assertThat(jacobian.times(state).plus(-1, rate).norm()).isLessThan(1e-8 * rate.norm());
      assertThat(product.plus(-1, rate).norm()).isLessThan(1e-6 * rate.norm());
    }
  }

  /** Doubles the rate of another scheme. */
  static final class Hurried extends ForwardingScheme {
    record Settings(@Setting(help = "The scheme.", byDefault = "dg") Scheme inner) {}

    Hurried(Settings settings) {
      super(settings.inner());
    }

    @Override
    protected Operator wrap(Operator operator) {
      return new ForwardingOperator(operator) {
        @Override
        public double stage(
            double time,
            double[] from,
            double fromWeight,
            double rateWeight,
            double[] other,
            double otherWeight,
            double[] into) {
          return super.stage(time, from, fromWeight, 2 * rateWeight, other, otherWeight, into) / 2;
        }
      };
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dg", "cg"})
  void aWrapperChangesOneMethodOfAnotherScheme(String inner) {
    Simulation simulation =
        wave(
                "interval",
                16,
                Cases.periodic("interval"),
                "boundary={}",
                "time.cfl=0.2",
                "exact.u=sin(2*pi*(x - 2*t))",
                "scheme={type='hurried', inner={type='%s', degree=4}}".formatted(inner))
            .plugin(registry -> registry.add("hurried", Hurried.class, ""));
    assertThat(simulation.run().field("u").l2Error()).isLessThan(1e-5);
  }

  @Test
  void aForwardingOperatorForwardsEveryMethod() {
    assertThat(Stream.of(Operator.class.getMethods()).map(Method::getName))
        .isSubsetOf(
            Stream.of(ForwardingOperator.class.getDeclaredMethods()).map(Method::getName).toList());
  }
}
