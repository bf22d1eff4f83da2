package org.bernfem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [time] | [tmie] | case:6:1: tmie: unknown section 'tmie'; did you mean 'time'? Accepted: define, mesh
          end = 1 | edn = 1 | case:7:1: time.edn: unknown key 'edn'; did you mean 'end'? Accepted: end, start
          end = 1 | | case:6:1: time: 'end' is missing (number): The time at which
          end = 1 | end = true | case:7:1: time.end: expected a number, but found true
          end = 1 | end = "x" | time.end: expected a number or a formula without x
          end = 1 | end = "1/0" | time.end: expected a finite number
          end = 1 | end = nan | case:7:1: time.end: expected a finite number
          end = 1 | end = 1,5 | in: end = 1,5; write decimals with a point
          end = 1 | end = -1 | case:6:1: time: 'end' must be at least the start time
          end = 1 | end = 1~End = 2 | case:8:1: time.End: 'end' is given twice
          end = 1 | end = 1~cfl = 0 | case:8:1: time.cfl: must be above 0, but is 0
          end = 1 | end = 1~cfl = 1~step = 1 | case:9:1: time.step: 'cfl' is given too
          "reaction" | "raection" | case:4:1: equation.type: unknown equation 'raection'; did you mean 'reaction'? Accepted: inert, reaction
          "reaction" | reaction | names and formulas need "quotes"
          type = "reaction" | | case:3:1: equation: 'type' is missing; accepted: inert, reaction
          "reaction"~rate = "-u" | "inert" | needs an equation that implements HasRate, which this case lacks; such equations are: reaction
          "-u" | "-uu" | case:5:1: equation.rate: unknown name 'uu' at column 2
          u = 1 | u = "2x" | case:9:1: initial.u: missing operator before 'x' at column 2
          u = 1 | sqare = 1 | case:9:1: initial.sqare: unknown variable 'sqare'; did you mean 'square'?
          u = 1 | | case:8:1: initial: 'u' is missing
          u = 1 | u = 1~square = 1 | case:9:1: initial.u: 'u' is surplus
          u = 1 | square = "sqrt(x - 0.5)" | case:9:1: initial.square: "sqrt(x - 0.5)" is NaN at (0.25)
          u = 1 | u = -1 | case:8:1: initial: once projected, the data are not physical: u is -1 at (0.25) in cell 10
          [initial]~u = 1 | | case: the section [initial] is missing
          default | left | no condition for the face at (2) on cell 13, in the group 'right'; add [boundary.right] or
          default | lefft | case:10:1: boundary.lefft: unknown boundary 'lefft' (sides joined periodically are none); did you mean 'left'?
          [mesh] | [define]~a = "b"~b = "a"~[mesh] | define.b: these definitions form a cycle: b -> a -> b
          [mesh] | [define]~u = 1~[mesh] | case:2:1: define.u: 'u' already has a meaning
          type = "line" | file = "wing.stl" | case:2:1: mesh.file: no plugin reads files like 'wing.stl'; accepted endings: .line
          """)
  void namesThePlaceOfAMistake(String right, String wrong, String message) {
    String text =
        Toys.CASE.replace(right.replace('~', '\n'), wrong == null ? "" : wrong.replace('~', '\n'));
    assertThatThrownBy(() -> Toys.simulation(text).open())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          scheme | expected key=value
          time.end.value=1 | expected a section [time.end], but found 1
          scheme.degree=0.5 | --set scheme.degree=0.5: scheme.degree: expected an integer
          scheme.degree=10 | must be at most 9, but is 10
          scheme.degree=1 | scheme: no plugin provides elements for the shape interval
          time.integrator.ssp=false | limiters need a strong-stability-preserving
          time.step=1e-20 | can never reach the end time
          kernels.mode=vectr | unknown choice 'vectr'; did you mean 'vector'?
          output.probes=[[1], [3]] | output.probes: the probe (3) lies outside the mesh
          output.probes=[[1, 1]] | expected a point, as in probes = [[x]]
          output.every=1e-9 | more than 1000000 frames
          output.marker.flie=a | did you mean 'file'?
          exact.v=1 | unknown variable 'v'; accepted: u, square
          boundary.left=given | boundary.left: 'u' is missing
          """)
  void namesTheOptionOfAMistake(String assignment, String message) {
    assertThatThrownBy(() -> Toys.with(assignment).open())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void reportsIndependentMistakesInOneGo() {
    assertThatThrownBy(
            () ->
                Toys.with("mesh.refine=-1", "scheme.degre=1", "time.cfl=-1", "initial.u=(").open())
        .satisfies(
            refusal ->
                assertThat(
                        refusal
                            .getMessage()
                            .lines()
                            .map(line -> line.substring(0, line.indexOf('='))))
                    .containsExactly(
                        "--set mesh.refine",
                        "--set scheme.degre",
                        "--set time.cfl",
                        "--set initial.u"));
  }

  @Test
  void aPluginsOwnExceptionNamesThePlugin() {
    assertThatThrownBy(() -> Toys.with("scheme.degree=2").open())
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("the scheme 'cellwise'")
        .hasCauseInstanceOf(ArithmeticException.class);
  }

  @Test
  void refusesAnEquationWhoseVariableShadowsTheTime() {
    record Heat() implements Equation {
      @Override
      public List<String> variables() {
        return List.of("t");
      }
    }
    Simulation simulation =
        Toys.with("equation={type='heat'}")
            .plugin(registry -> registry.add("heat", Heat.class, "Misnamed"));
    assertThatThrownBy(simulation::open)
        .hasMessageContaining("equation: the variable 't' is named like");
  }

  @Test
  void aFaceInTwoGroupsNeedsOneCondition() {
    Toys.with("boundary.2={type='given', u=1}", "boundary.'far end'={u=1, type='given'}").run();
    assertThatThrownBy(
            () -> Toys.with("boundary.2=open", "boundary.'far end'={type='given', u=1}").open())
        .hasMessageContaining("the face at (2) on cell 13 also belongs to [boundary.2]");
  }

  @Test
  void readsDefinitionsLettersInAnyCaseAndMeshOptions() {
    String text =
        Toys.CASE
            .replace("[time]\nend = 1", "[Time]\nEND = \"2*half\"\ncfl = 1")
            .replace("\"reaction\"", "\"Reaction\"");
    Summary summary =
        Toys.simulation(
                text,
                "define.half=levels/4",
                "define.levels=2",
                "mesh.refine=levels",
                "mesh.periodic=[[left,right]]",
                "time.step=0.125")
            .run();
    assertThat(summary.cells()).isEqualTo(16);
    assertThat(summary.steps()).isEqualTo(8);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "windows-1252, false"
  })
  void readsFilesAsEditorsSaveThem(String encoding, boolean hasMark) throws IOException {
    String text =
        (hasMark ? "\uFEFF" : "") + ("# Détente\n" + Toys.CASE.strip()).replace("\n", "\r\n");
    Path file = Files.writeString(folder.resolve("saved.toml"), text, Charset.forName(encoding));
    assertThat(Simulation.fromFile(file).plugin(new Toys()).run().fields())
        .isEqualTo(Toys.with().run().fields());
  }

  @Test
  void theResolvedCaseRunsFromAnywhere() throws IOException {
    Files.writeString(folder.resolve("a \"b\".line"), "");
    Path file =
        Files.writeString(
            folder.resolve("my.toml"),
            Toys.CASE.replace("type = \"line\"", "file = 'a \"b\".line'"));
    Summary first =
        Simulation.fromFile(file)
            .plugin(new Toys())
            .set("boundary.'far end'=open")
            .set("time.step=0.1")
            .output(folder.resolve("out"))
            .run();
    Path resolved = folder.resolve("out/case.toml");
    assertThat(resolved)
        .content()
        .contains(
            "type = \"cellwise\"",
            "limited = true",
            "projection = \"auto\"",
            "ssp = true",
            "marker.txt");
    try (Run again = Simulation.fromFile(resolved).plugin(new Toys()).open()) {
      assertThat(again.run().fields()).isEqualTo(first.fields());
      assertThat(resolved)
          .content()
          .endsWith(again.resolvedCase().replace(folder.resolve("out") + File.separator, ""));
    }
  }
}
