package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bernfem.api.ComputationException;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  @TempDir static Path uninterrupted;
  @TempDir Path folder;

  @BeforeAll
  static void runInOneGo() {
    Simulation.fromText(Folders.SOD).output(uninterrupted).run();
  }

  private Simulation sod() {
    return Simulation.fromText(Folders.SOD).output(folder);
  }

  private static void interruptAfter(int steps, Simulation simulation) {
    try (Run run = simulation.open()) {
      for (int step = 0; step < steps; step++) {
        assertThat(run.step()).isTrue();
      }
    }
  }

  private List<Path> checkpoints() throws IOException {
    return Folders.list(folder.resolve("checkpoints"));
  }

  @Test
  void anInterruptedRunEqualsTheUninterruptedOne() throws IOException {
    interruptAfter(7, sod());
    interruptAfter(8, Simulation.resume(folder));
    assertThat(Invocation.of("resume", folder).result()).startsWith("finished at t = 0.1");
    Folders.assertSameResults(folder, uninterrupted);
    assertThat(checkpoints()).hasSize(2);
    assertThat(Invocation.of("resume", folder).result()).contains("nothing is left to do");
  }

  @Test
  void aFinishedRunWarnsOfChangesThatItDrops() {
    sod().set("time.end=0.01").run();
    Invocation resumed = Invocation.of("resume", folder, "--set", "output.probes=[[0.5]]");
    assertThat(resumed.result()).contains("nothing is left to do");
    assertThat(resumed.err())
        .contains("warning: --set output.probes=[[0.5]] was neither applied nor kept");
  }

  @Test
  void aFinishedRunGoesOnToALaterEnd() throws IOException {
    sod().set("time.end=0.04").run();
    Invocation.of("resume", folder, "--set", "time.end=0.1").result();
    Folders.assertSameResults(folder, uninterrupted);
  }

  @Test
  void aRunKilledAfterItsLastCheckpointWritesItsResults() throws IOException {
    sod().run();
    Files.delete(folder.resolve("summary.json"));
    Files.delete(folder.resolve("density.png"));
    Invocation.of("resume", folder).result();
    Folders.assertSameResults(folder, uninterrupted);
  }

  @ParameterizedTest
  @ValueSource(strings = {"manifest", "cells-0"})
  void aDamagedCheckpointGivesWayToTheOneBefore(String file) throws IOException {
    interruptAfter(7, sod());
    interruptAfter(8, Simulation.resume(folder));
    flipABit(checkpoints().get(1).resolve(file));
    try (Run run = Simulation.resume(folder).open()) {
      assertThat(run.isResumed()).isTrue();
      run.step();
      assertThat(checkpoints()).singleElement().asString().endsWith("step-000000007");
      run.run();
    }
    Folders.assertSameResults(folder, uninterrupted);
  }

  @Test
  void withoutAWholeCheckpointItStartsOverOnlyWhenAsked() throws IOException {
    interruptAfter(7, sod());
    Path only = checkpoints().get(0);
    Files.delete(only.resolve("cells-0"));
    assertThat(Invocation.of("resume", folder).complaint(2))
        .contains(only + " is damaged", "cells-0 is missing");
    Files.delete(only.resolve("manifest"));
    Files.delete(only);
    Invocation.of("resume", folder).result();
    Folders.assertSameResults(folder, uninterrupted);
  }

  private static void flipABit(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
  }

  @Test
  void aCheckpointThatCannotBeWrittenLeavesTheEarlierOnes() throws IOException {
    try (Run run = sod().set("output.checkpoint_seconds=0").open()) {
      for (int step = 0; step < 5; step++) {
        run.step();
      }
      List<Path> before = checkpoints();
      Files.createDirectories(folder.resolve("checkpoints/draft/manifest.part"));
      assertThatThrownBy(run::run)
          .isInstanceOf(ComputationException.class)
          .hasMessageContaining("cannot write the checkpoint");
      assertThat(checkpoints()).hasSize(2).isEqualTo(before);
    }
    Invocation.of("resume", folder, "--set", "output.checkpoint_seconds=600").result();
    Folders.assertSameResults(folder, uninterrupted);
  }

  @Test
  void aFailedRunGoesOnFromItsLastGoodState() {
    double failedAt;
    try (Run run =
        sod()
            .set(
                "boundary.xmax={type = 'state', density = 0.125, velocity_x = 0, pressure = 'if(t < 0.03, 0.1, log(-1))'}")
            .open()) {
      assertThatThrownBy(run::run).isInstanceOf(ComputationException.class);
      failedAt = run.time();
    }
    try (Run run = Simulation.resume(folder).set("boundary.xmax.pressure=0.1").open()) {
      assertThat(run.time()).isEqualTo(failedAt).isGreaterThan(0.02);
      assertThat(run.run().status()).isEqualTo(Summary.Status.FINISHED);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "scheme.degree=3, the degree cannot change",
    "mesh.upper=[2], the mesh cannot change",
    "initial.density=2, starts from its checkpoint",
    "time.end=0, at least the checkpoint's time"
  })
  void refusesWhatWouldInvalidateTheState(String assignment, String complaint) throws IOException {
    interruptAfter(3, sod());
    String before = Files.readString(folder.resolve("case.toml"));
    assertThat(Invocation.of("resume", folder, "--set", assignment).complaint(2))
        .contains(complaint);
    assertThat(folder.resolve("case.toml")).hasContent(before);
  }

  @Test
  void refusesAnotherBasisOfTheSameSize() {
    Simulation.fromText(
            """
        mesh = {cell = "quadrilateral", lower = [0, 0], upper = [1, 1], cells = [2, 2], periodic = ["x", "y"]}
        equation = {type = "advection", velocity = [1, 0]}
        scheme = {degrees = [2, 1], limiters = []}
        time.end = 0.01
        initial.u = "x"
        output = {pictures = false, report = false}
        """)
        .output(folder)
        .run();
    assertThat(
            Invocation.of(
                    "resume", folder, "--set", "time.end=0.02", "--set", "scheme.degrees=[1, 2]")
                .complaint(2))
        .contains("the basis cannot change");
  }

  @Test
  void refusesAFolderWithoutARunAndOneInUse() {
    assertThat(Invocation.of("resume", folder).complaint(2)).contains("not the output folder");
    try (Run run = sod().open()) {
      run.step();
      assertThat(Invocation.of("resume", folder).complaint(2)).contains("another run is writing");
    }
  }

  @Test
  void aMovedFolderHasItsMeshAndKnowsItsPlugins() throws IOException {
    Path mesh =
        Files.writeString(
            folder.resolve("road.msh"),
            """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $Nodes
        3
        1 0 0 0
        2 1 0 0
        3 3 0 0
        $EndNodes
        $Elements
        2
        1 1 0 1 2
        2 1 0 2 3
        $EndElements
        """);
    Simulation.fromText(
            """
        equation.type = "traffic"
        time.end = 0.1
        initial.cars = "x < 1"
        boundary.default.type = "outflow"
        output.pictures = false
        """)
        .set("mesh.file=" + mesh)
        .plugins(Path.of("src/test/resources/TrafficPlugin.java"))
        .output(folder.resolve("here"))
        .run();
    Files.delete(mesh);
    Path moved = Files.move(folder.resolve("here"), folder.resolve("there"));
    assertThat(Invocation.of("resume", moved, "--set", "time.end=0.2").result())
        .startsWith("finished at t = 0.2");
  }

  @Test
  void aRunNeedsItsModuleAgainUntilItIsOverwritten() {
    PairLimiter none = (pair, flux) -> flux.times(0);
    com.google.inject.Module module = binder -> binder.bind(Limiter.class).toInstance(none);
    interruptAfter(3, sod().set("scheme.limiters=[positivity]").module(module));
    assertThat(Invocation.of("resume", folder).complaint(2))
        .contains("case-modules.txt", Limiter.class.getName());
    assertThat(Simulation.resume(folder).module(module).run().field("density").max())
        .isEqualTo(
            Simulation.fromText(Folders.SOD)
                .set("scheme.limiters=[positivity]")
                .module(module)
                .run()
                .field("density")
                .max());
    interruptAfter(3, sod().output(folder, Simulation.IfTaken.OVERWRITE));
    assertThat(Invocation.of("resume", folder).result()).startsWith("finished");
  }

  @Test
  void overwritingDropsTheCheckpoints() throws IOException {
    sod().run();
    interruptAfter(1, sod().output(folder, Simulation.IfTaken.OVERWRITE));
    assertThat(checkpoints()).singleElement().asString().endsWith("step-000000001");
  }

  @Test
  void anEditOfTheInitialDataIsRefused() throws IOException {
    interruptAfter(2, sod().set("initial.pressure=1.75"));
    Path stored = folder.resolve("case.toml");
    Files.writeString(stored, Files.readString(stored).replace("1.75", "2.5"));
    assertThat(Invocation.of("resume", folder).complaint(2))
        .contains("initial.pressure has been edited");
  }

  @Test
  void overwritingKeepsTheCommentsOfAFoldersOwnCase() throws IOException {
    interruptAfter(1, sod());
    Path stored = folder.resolve("case.toml");
    Files.writeString(stored, Files.readString(stored) + "# Ask about this gamma.\n");
    Invocation.of("run", stored, "--output", folder, "--overwrite").result();
    assertThat(folder.resolve("case.toml.bak")).content().contains("# Ask about this gamma.");
  }
}
