package org.bernfem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunLoopTest {
  private static final class Log implements Observer {
    final List<Double> steps = new ArrayList<>();
    final List<Double> frames = new ArrayList<>();
    final List<Double> finishes = new ArrayList<>();

    @Override
    public void step(Snapshot snapshot) {
      if (snapshot.steps() > 0) {
        steps.add(snapshot.stepSize());
      }
    }

    @Override
    public void frame(Snapshot snapshot) {
      frames.add(snapshot.time());
    }

    @Override
    public void finish(Snapshot snapshot) {
      finishes.add(snapshot.time());
      finishes.add(snapshot.field().coefficients(0)[0][0]);
      finishes.add(snapshot.survey().min(0));
    }
  }

  private final Log log = new Log();

  private Summary run(String... assignments) {
    return Toys.with(assignments).observe(log).run();
  }

  @Test
  void followsHeunsMethodAndMeasuresEveryField() {
    Summary summary =
        run("initial.u=x", "exact.u=x*exp(-t)", "exact.square=0", "output.probes=[0.1, 1.9]");
    double decay = Math.pow(1 - 0.1 + 0.1 * 0.1 / 2, 10);
    assertThat(summary.status()).isEqualTo(Summary.Status.FINISHED);
    assertThat(List.of(summary.steps(), summary.evaluations(), summary.unknowns()))
        .containsExactly(10L, 20L, 4L);
    FieldSummary u = summary.field("u");
    assertThat(
            new double[] {
              u.min(),
              u.max(),
              u.lowest(),
              u.highest(),
              u.integral(),
              u.initialIntegral(),
              u.probes().get(1)
            })
        .containsExactly(
            new double[] {decay / 4, 1.75 * decay, decay / 4, 1.75, 2 * decay, 2, 1.75 * decay},
            within(1e-14));
    // The midpoint rule gives 2.625 for x^2; within a cell, x has the variance 1/48.
    double squaredError = 2.625 * Math.pow(decay - Math.exp(-1), 2) + 2 * Math.exp(-2) / 48;
    assertThat(u.l2Error()).isCloseTo(Math.sqrt(squaredError), within(1e-14));
    FieldSummary square = summary.field("square");
    assertThat(square.initialIntegral()).isCloseTo(2.625, within(1e-14));
    assertThat(square.l1Error()).isCloseTo(2.625 * decay * decay, within(1e-14));
    assertThat(square.maxError()).isCloseTo(Math.pow(1.75 * decay, 2), within(1e-14));
  }

  @Test
  void takesTheSmallerOfTheTwoBounds() {
    assertThat(run("scheme.radius=100", "time.cfl=1").steps()).isEqualTo(50);
  }

  @ParameterizedTest
  @CsvSource({"0.01, 100, 0.01", "0.03, 40, 0.02", "0.0999, 20, 0.05", "1e-5, 100000, 1e-5"})
  void hitsEachFrameOnceWithoutSlivers(double step, long steps, double shortest) {
    assertThat(run("time.step=" + step, "output.every=0.1").steps()).isEqualTo(steps);
    assertThat(log.frames).containsExactly(0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0);
    assertThat(Collections.min(log.steps)).isCloseTo(shortest, within(1e-14));
    assertThat(Collections.max(log.steps)).isLessThan(step + 1e-14);
  }

  @Test
  void framesLieAtMultiplesFromAnyStart() {
    run("time.start=-0.5", "output.every=1/3");
    assertThat(log.frames).containsExactly(-0.5, -1 / 3.0, 0.0, 1 / 3.0, 2 / 3.0, 1.0);
  }

  @Test
  void runsToTimeZero() {
    assertThat(run("time.end=0").steps()).isZero();
    assertThat(log.frames).containsExactly(0.0);
    assertThat(log.finishes).containsExactly(0.0, 1.0, 1.0);
  }

  @Test
  void followsASourceWhereNothingMovesAtFirst() {
    Summary summary = run("scheme.bound=1/t", "equation.rate=cos(t)", "exact.u=1+sin(t)");
    assertThat(summary.steps()).isEqualTo(100);
    assertThat(summary.field("u").maxError()).isLessThan(0.01 * 0.01 / 12);
  }

  @Test
  void redoesAStepWhoseStageBreaksItsBound() {
    try (Run run = Toys.with("scheme.stage_bound=if(t > 0, 0.04, 1)").open()) {
      run.step();
      assertThat(run.time()).isEqualTo(0.02);
      assertThat(run.state()[0]).isCloseTo(1 - 0.02 + 0.02 * 0.02 / 2, within(1e-15));
      run.step();
      run.interrupt();
      // The first step fails at its second stage, and the second step at its first.
      assertThat(run.run().evaluations()).isEqualTo(4 + 3);
    }
  }

  @Test
  void aFixedStepMustKeepTheBoundOfLimiters() {
    assertThatThrownBy(() -> Toys.with("time.step=0.25").open())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "time.step", "0.25 exceeds the scheme's bound 0.2", "allow_large_step");
    assertThatThrownBy(() -> run("time.step=0.125", "scheme.bound=if(t < 0.5, 1, 0.1)"))
        .isInstanceOf(ComputationException.class)
        .hasMessageStartingWith("at t = 0.5 the fixed step");
    assertThatThrownBy(() -> run("time.step=0.125", "scheme.stage_bound=0.1"))
        .isInstanceOf(InputException.class);
    assertThat(
            run("time.step=0.25", "scheme.stage_bound=0.1", "time.allow_large_step=true").steps())
        .isEqualTo(4);
    assertThatThrownBy(() -> run("time.step=0.25", "scheme.limited=false"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("unstable", "allow_large_step");
    assertThat(run("time.step=0.2", "scheme.stage_bound=0.2").steps()).isEqualTo(5);
  }

  @Test
  void aCollapsingStepIsAFailure() {
    assertThatThrownBy(() -> run("scheme.bound=0.5 - t"))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("at t = 0.5 the step has collapsed");
  }

  @Test
  void aFaultIsTracedToItsFirstStageAndKeepsTheLastGoodState() {
    // The second step's first stage gives -0.5, from which the root gives NaN.
    try (Run run =
        Toys.with(
                "equation.rate=if(u < 0, sqrt(u), -4)",
                "time.step=0.1875",
                "initial.u=1 + (x < 1.5)")
            .observe(log)
            .open()) {
      assertThatThrownBy(run::run)
          .isInstanceOf(ComputationException.class)
          .hasMessageStartingWith("at t = 0.375, in step 2, u is -0.5 at (1.75) in cell 13; ");
      assertThat(run.summary().status()).isEqualTo(Summary.Status.FAILED);
      assertThat(run.summary().field("u").lowest()).isEqualTo(0.25);
    }
    assertThat(log.finishes).containsExactly(0.1875, 1.25, 0.25);
  }

  @Test
  void closingEndsARunAsInterrupted() {
    Run run = Toys.with().observe(log).open();
    run.step();
    run.close();
    assertThat(run.summary().status()).isEqualTo(Summary.Status.INTERRUPTED);
    assertThat(log.finishes).hasSize(3).startsWith(0.1);
  }

  @Test
  void stepsAllocateNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int steps = 20_000;
    try (Run run =
        Toys.with("equation.rate=u", "scheme.bound=1e-5").observe(new Observer() {}).open()) {
      run.step();
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int step = 0; step < steps; step++) {
        run.step();
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(steps);
    }
  }
}
