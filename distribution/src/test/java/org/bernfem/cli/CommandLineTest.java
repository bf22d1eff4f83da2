package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
  @TempDir Path folder;

  @Test
  void listsOneKindOrAll() {
    assertThat(Invocation.of("list").result())
        .contains("equation:", "euler", "flux:", "section:", "example:");
    assertThat(Invocation.of("list", "boundaries").result())
        .contains("wall")
        .doesNotContain("euler");
    assertThat(Invocation.of("list", "equaton").complaint(2)).contains("did you mean 'equation'?");
  }

  @Test
  void noExampleIsListedInMidSentence() {
    assertThat(Invocation.of("list", "example").result().lines())
        .hasSizeGreaterThan(1)
        .noneMatch(line -> line.strip().endsWith(","));
  }

  @Test
  void theErrorOfAnEigenvalueHasNoNorm() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("modes.toml"),
            "mesh = {lower = [0, 0], upper = [1, 2], cells = [2, 2]}\nequation.type = 'maxwell-cavity'\nboundary.default.type = 'wall'");
    Invocation study =
        Invocation.of(
            "converge", file, "--levels", 2, "--threads", 1, "--output", folder.resolve("study"));
    assertThat(study.result()).contains("eigenvalue 1 error").doesNotContain("L2");
    assertThat(study.err()).contains("1 step").doesNotContain("1 steps");
  }

  @Test
  void aStudyTellsItsVariantsApart() {
    assertThat(
            Invocation.of(
                    "compare",
                    "sonic-sod",
                    "--variant",
                    "scheme.degree=1",
                    "--variant",
                    "scheme.degree=1 ")
                .complaint(2))
        .contains("'degree=1' is given twice");
    Invocation mixed =
        Invocation.of(
            "converge",
            "standing-wave",
            "--levels",
            2,
            "--threads",
            1,
            "--set",
            "time.end=0.001",
            "--variant",
            "scheme.degree=1",
            "--variant",
            "exact={}",
            "--output",
            folder.resolve("study"));
    assertThat(mixed.result()).contains("but differences from the last level for exact={}");
  }

  @Test
  void describesPluginsAndSections() {
    assertThat(Invocation.of("describe", "euler").result())
        .contains("gamma: number, above 1; default 1.4");
    assertThat(Invocation.of("describe", "time").result())
        .contains("end: number; optional", "rk4 | ssprk104", "default ssprk3");
    assertThat(Invocation.of("describe", "eulr").complaint(2)).contains("did you mean 'euler'?");
  }

  @Test
  void describesAMeshAsJson() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("box.toml"),
            "[mesh]\ncell = 'triangle'\nlower = [0, 0]\nupper = [3, 2]\ncells = [3, 1]");
    JsonNode mesh = new ObjectMapper().readTree(Invocation.of("mesh", file, "--json").result());
    assertThat(mesh.fieldNames())
        .toIterable()
        .containsExactly("dimension", "cells", "measure", "boundaries");
    assertThat(mesh.at("/cells/triangle").asInt()).isEqualTo(6);
    assertThat(mesh.get("measure").asDouble()).isCloseTo(6, within(1e-13));
    assertThat(mesh.at("/boundaries/ymin").asInt()).isEqualTo(3);
    assertThat(Invocation.of("mesh", Path.of("examples", "mach3-cylinder.msh")).result())
        .contains("2D, area");
  }

  @Test
  void badArgumentsHaveStatusTwo() throws IOException {
    Path broken = Files.writeString(folder.resolve("broken.msh"), "$MeshFormat\n4.1 0 8\n");
    assertThat(Invocation.of("mesh", broken).complaint(2)).startsWith("error: " + broken);
    assertThat(Invocation.of("run", "absent.toml").complaint(2))
        .contains("absent.toml: no such file");
    assertThat(Invocation.of("run", broken, "--threads", 0).complaint(2)).contains("threads");
    assertThat(Invocation.of("run", broken).complaint(2))
        .contains("broken.msh:1:1: not valid TOML");
    assertThat(Invocation.of("rnu").complaint(2)).contains("'rnu'", "Commands:");
    assertThat(Invocation.of().complaint(2)).contains("Usage");
  }

  @Test
  void listsTheProcessorAsDeviceZero() {
    assertThat(Invocation.of("list", "device").result()).containsPattern("0 +cpu");
  }

  @Test
  void aDeviceThatIsNotThereIsRefused() {
    assertThat(Invocation.of("run", "traffic", "--device", "99").complaint(2))
        .contains("there is no device 99", "--device cpu");
  }
}
