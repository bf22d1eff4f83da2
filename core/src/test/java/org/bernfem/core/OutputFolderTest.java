package org.bernfem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFolderTest {
  @TempDir Path folder;

  private JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
  }

  @Test
  void writesTheSummaryWithItsFixedKeys() throws IOException {
    Toys.with("exact.u=1e200", "output.probes=[[1]]").output(folder).run();
    JsonNode summary = summary();
    assertThat(summary.fieldNames())
        .toIterable()
        .containsExactly(
            "format",
            "status",
            "time",
            "steps",
            "evaluations",
            "cells",
            "unknowns",
            "threads",
            "ranks",
            "vector_lanes",
            "device",
            "seconds",
            "fields");
    assertThat(summary.at("/fields/u").fieldNames())
        .toIterable()
        .containsExactly(
            "min",
            "max",
            "lowest",
            "highest",
            "integral",
            "initial_integral",
            "l1_error",
            "l2_error",
            "max_error",
            "probes");
    assertThat(summary.at("/fields/u/l2_error").isNull()).isTrue();
    assertThat(summary.get("status").asText()).isEqualTo("finished");
    assertThat(folder.resolve("marker.txt")).hasContent("t = 1.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"equation.rate=-3", "output.marker.file=absent/marker.txt"})
  void aFailureLeavesASummary(String assignment) throws IOException {
    assertThatThrownBy(() -> Toys.with(assignment).output(folder).run())
        .isInstanceOf(ComputationException.class);
    assertThat(summary().get("status").asText()).isEqualTo("failed");
  }

  @Test
  void replacesResultsOnlyWhenAskedAndNothingElse() throws IOException {
    Files.writeString(folder.resolve("before.txt"), "mine");
    Toys.with().output(folder).run();
    Files.writeString(folder.resolve("after.txt"), "mine");
    assertThatThrownBy(() -> Toys.with().output(folder).run())
        .hasMessageContaining("holds another run's results");
    assertThatThrownBy(
            () -> Toys.with("time.end=-1").output(folder, Simulation.IfTaken.OVERWRITE).run())
        .isInstanceOf(InputException.class);
    assertThat(folder.resolve("marker.txt")).exists();

    Toys.with("output.marker=false").output(folder, Simulation.IfTaken.OVERWRITE).run();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "before.txt", "after.txt", "case.toml", "summary.json", "checkpoints", ".bernfem-run");
  }

  @Test
  void keepsWhatAUserSavesWhileTheRunGoesOn() throws IOException {
    try (Run run = Toys.with().output(folder).open()) {
      run.step();
      Files.writeString(folder.resolve("view.pvsm"), "mine");
      Toys.with().output(folder.resolve("inner")).run();
      run.run();
    }
    Toys.with("output.marker=false").output(folder, Simulation.IfTaken.OVERWRITE).run();
    assertThat(folder.resolve("marker.txt")).doesNotExist();
    assertThat(folder.resolve("view.pvsm")).hasContent("mine");
    assertThat(folder.resolve("inner/summary.json")).exists();
  }

  @Test
  void movesAsideAUsersFileWithTheNameOfAResult() throws IOException {
    Files.writeString(folder.resolve("marker.txt"), "mine");
    Files.writeString(folder.resolve("marker.txt.bak"), "mine too");
    Toys.with().output(folder).run();
    Toys.with().output(folder, Simulation.IfTaken.OVERWRITE).run();
    assertThat(folder.resolve("marker.txt")).hasContent("t = 1.0");
    assertThat(folder.resolve("marker.txt.bak")).hasContent("mine too");
    assertThat(folder.resolve("marker.txt.bak.bak")).hasContent("mine");
  }

  @Test
  void movesItAsideBesideEarlierResultsToo() throws IOException {
    Toys.with("output.marker=false").output(folder).run();
    Files.writeString(folder.resolve("marker.txt"), "mine");
    Toys.with().output(folder, Simulation.IfTaken.OVERWRITE).run();
    assertThat(folder.resolve("marker.txt.bak")).hasContent("mine");
  }

  @Test
  void neverReplacesAUsersCase() throws IOException {
    Path own = Files.writeString(folder.resolve("case.toml"), Toys.CASE);
    assertThatThrownBy(() -> Toys.with().output(folder, Simulation.IfTaken.OVERWRITE).run())
        .isInstanceOf(InputException.class);
    assertThat(own).hasContent(Toys.CASE);
  }

  @Test
  void twoRunsNeverShareAFolder() {
    Path out = folder.resolve("out");
    try (Run first = Toys.with().output(out, Simulation.IfTaken.NUMBER).open();
        Run second = Toys.with().output(out, Simulation.IfTaken.NUMBER).open()) {
      assertThat(first.outputFolder()).contains(out);
      assertThat(second.outputFolder()).contains(folder.resolve("out-2"));
      assertThatThrownBy(() -> Toys.with().output(out, Simulation.IfTaken.OVERWRITE).open())
          .hasMessageContaining("another run is writing");
    }
  }

  @Test
  void aRefusedCaseLeavesNoFolder() {
    assertThatThrownBy(() -> Toys.with("time.step=1").output(folder.resolve("out")).open())
        .isInstanceOf(InputException.class);
    assertThat(folder).isEmptyDirectory();
  }
}
