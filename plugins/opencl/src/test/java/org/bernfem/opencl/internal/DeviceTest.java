package org.bernfem.opencl.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.ScalarLaw;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.output.Observer;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plan.Device;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.testing.Outcome;
import org.bernfem.testkit.internal.ThreadRanks;
import org.jocl.CL;
import org.jocl.cl_command_queue;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceTest {
  @TempDir Path folder;

  @BeforeAll
  static void needsOpencl() {
    Flows.assumeDevice();
  }

  @ParameterizedTest
  @CsvSource({"euler, quadrilateral", "water, interval", "formula, triangle"})
  void computesWhatTheProcessorDoes(String law, String cell) {
    Flows.assertAlikeAndConserving(law, cell);
  }

  @Test
  void ranksComputeTheSameBits() {
    Function<Ranks, Outcome> run =
        ranks -> Outcome.of(Flows.of("euler", "quadrilateral", Flows.ON_DEVICE).ranks(ranks));
    assertThat(ThreadRanks.call(3, run).stream().flatMap(share -> share.coefficients().stream()))
        .isEqualTo(run.apply(Ranks.ALONE).coefficients());
  }

  /** The JVM finds a null reference by SIGSEGV, at which LLVM's handler deletes a build's files. */
  @Test
  void kernelsAreBuiltWhileOtherThreadsRaiseSignals() {
    Flows.assertAlikeAndConserving("formula", "interval");
    ScheduledExecutorService beside = Executors.newSingleThreadScheduledExecutor();
    try {
      int[][] missing = new int[1][];
      ScheduledFuture<?> raising =
          beside.scheduleAtFixedRate(
              () -> assertThatNullPointerException().isThrownBy(() -> missing[0][0] = 1),
              0,
              20,
              TimeUnit.MILLISECONDS);
      Flows.assertAlikeAndConserving("formula", "interval");
      assertThat(raising.isDone()).isFalse();
    } finally {
      beside.shutdownNow();
    }
  }

  @Test
  void adaptingBuildsNoProgramAndFreesTheOldMesh() {
    String[] adapting = {
      "mesh.cells=[12, 12]",
      "time.end=0.1",
      "adapt={levels=1, margin=1, indicator='abs(x - 0.5 - 0.2*sin(60*t)) < 0.05'}"
    };
    assertThat(
            Flows.assertAlike(() -> Flows.of("euler", "quadrilateral", adapting))
                .summary()
                .adaptation()
                .orElseThrow()
                .count())
        .isGreaterThan(2);
    try (Run run =
        Flows.of("euler", "quadrilateral", adapting)
            .set(Flows.ON_DEVICE)
            .set("time.end=1")
            .output(folder)
            .plugin(registry -> registry.add("spy", Spy.class, ""))
            .set("output={spy={}, report=false, pictures=false}")
            .open()) {
      IntStream.range(0, 5).forEach(step -> run.step());
      Connection connection = Spy.device.connection();
      int programs = connection.programCount();
      long bytes = connection.takenBytes();
      IntStream.range(0, 40).forEach(step -> run.step());
      assertThat(connection.programCount()).isEqualTo(programs);
      assertThat(connection.takenBytes()).isLessThan(2 * bytes);
    }
  }

  @Test
  void theStateStaysThereBetweenOutputs() {
    try (Run run =
        Flows.of("euler", "quadrilateral", Flows.ON_DEVICE, "time.end=10", "mesh.cells=[8, 8]")
            .output(folder)
            .plugin(registry -> registry.add("spy", Spy.class, ""))
            .set("output.spy={}")
            .open()) {
      run.step();
      long before = Spy.device.connection().copiedBytes();
      run.step();
      run.step();
      assertThat(Spy.device.connection().copiedBytes() - before)
          .isPositive()
          .isLessThan(Double.BYTES * run.unknowns() / 10);
    }
  }

  @Test
  void aFrameThatIsWrittenBesideLaterStepsShowsItsOwnTime() {
    for (String end : List.of("0.01", "0.04")) {
      Flows.of("euler", "quadrilateral", Flows.ON_DEVICE, "output.every=0.01", "time.end=" + end)
          .threads(3)
          .output(folder.resolve(end))
          .run();
    }
    assertThat(folder.resolve("0.04/solution_0001.vtu"))
        .hasSameBinaryContentAs(folder.resolve("0.01/solution_0001.vtu"));
    assertThat(folder.resolve("0.04/solution.pvd")).content().contains("solution_0004.vtu");
  }

  /** Gets hold of the run's device. */
  static final class Spy implements Observer {
    static OpenclDevice device;

    @SuppressWarnings("StaticAssignmentInConstructor")
    Spy(Device given) {
      device = (OpenclDevice) given;
    }
  }

  @Test
  void aLostDeviceLeavesACheckpointThatTheProcessorTakesUp() {
    Outcome whole = Outcome.of(Flows.of("euler", "quadrilateral", "time.cfl=0.2"));
    try (Run run =
        Flows.of(
                "euler",
                "quadrilateral",
                Flows.ON_DEVICE,
                "time.cfl=0.2",
                "output.checkpoint_seconds=0",
                "output.spy={}")
            .plugin(registry -> registry.add("spy", Spy.class, ""))
            .output(folder)
            .open()) {
      run.step();
      run.step();
      assertThatThrownBy(
              () -> Spy.device.connection().call(() -> CL.clFinish(new cl_command_queue())))
          .isInstanceOf(ComputationException.class);
      assertThatThrownBy(run::step)
          .isInstanceOf(ComputationException.class)
          .hasMessageContainingAll("was lost", "resume");
    }
    Outcome resumed =
        Outcome.of(
            Simulation.resume(folder)
                .set("kernels.device=cpu")
                .set("output.spy=false")
                .plugin(registry -> registry.add("spy", Spy.class, "")));
    assertThat(resumed.summary().steps()).isEqualTo(whole.summary().steps());
    assertThat(Doubles.toArray(resumed.coefficients()))
        .containsExactly(Doubles.toArray(whole.coefficients()), within(1e-11));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scheme.limiters=[smooth-bounds] | local-bounds",
        "scheme.type=cg | the scheme \"dg\"",
        "kernels.device=99 | there is no device 99",
        "kernels.device=tpu | cpu, gpu, opencl"
      })
  void refusesWhatItCannotRun(String change, String remedy) {
    assertThatThrownBy(() -> Flows.of("euler", "interval", Flows.ON_DEVICE, change).open())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(remedy);
  }

  record Tabulated() implements ScalarLaw {
    @Override
    public Vec flux(Expr u, Place place) {
      return Vec.of(u.times(Expr.call("table", x -> 1, place.position().get(0))));
    }
  }

  @Test
  void refusesAJavaFunctionByItsName() {
    assertThatThrownBy(
            () ->
                Flows.of("formula", "interval", Flows.ON_DEVICE, "equation={type='tabulated'}")
                    .plugin(registry -> registry.add("tabulated", Tabulated.class, ""))
                    .open())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'table'", "Expr.call", "--device cpu");
  }

  private static Connection connect() {
    return new Connection((DeviceOffer) new OpenclBackend().devices().get(0), Optional.empty());
  }

  @Test
  void tooLittleMemoryIsTheInputsFault() {
    try (Connection connection = connect()) {
      assertThatThrownBy(() -> connection.allocate(1L << 44))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("too little memory", "fewer cells");
    }
  }

  @Test
  void aFailedBuildGivesTheDriversWords() {
    try (Connection connection = connect()) {
      assertThatThrownBy(
              () -> connection.launch("__kernel void broken() { unknown_name = 1; }", "broken", 1))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("cannot build", "unknown_name");
    }
  }
}
