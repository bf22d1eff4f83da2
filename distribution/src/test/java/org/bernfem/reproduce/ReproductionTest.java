package org.bernfem.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReproductionTest {
  private static final String CASES =
      """
      title = "A paper"
      [cases]
      still = '''
      mesh = { cell = "triangle", lower = [0, 0], upper = [1, 1], cells = [1, 1] }
      equation = { type = "advection", velocity = [1, 0] }
      time.end = 0
      boundary.default.type = "outflow"
      '''
      [[experiment]]
      title = "Totals"
      case = "still"
      """;

  private static List<Finding> findings(String experiment, Effort effort) {
    List<Finding> findings = new ArrayList<>();
    new Reproduction(Paper.parse(CASES + experiment), Map.of())
        .run(
            new Selection(effort, title -> true, name -> true),
            1,
            outcome -> findings.addAll(outcome.findings()));
    return findings;
  }

  @Test
  void rowsFillTheGapsAndEachCriterionCanMiss() {
    String experiment =
        """
        set = ["initial.u={u}"]
        variants.other = ["initial.u={v}"]
        tables = ["u v\\n2 -\\n*3 1\\n**4 -"]
        check = [
          { name = "near {u}", value = "u_integral", expected = "2.01", percent = "1", source = "published" },
          { name = "within {u}", value = "u_integral", expected = "3", within = "0.1", source = "exact" },
          { name = "range {u}", value = "u_integral", at_least = "2.5", at_most = "2.9", source = "claim" },
          { name = "ratio {u}", value = "u_max / other_u_max", expected = "1", shown_because = "no", source = "independent" },
        ]
        """;
    assertThat(findings(experiment, Effort.QUICK)).hasSize(3);
    assertThat(findings(experiment, Effort.HEAVY)).hasSize(10);
    List<Finding> all = findings(experiment, Effort.FULL);
    assertThat(all)
        .map(finding -> finding.name() + " " + finding.verdict())
        .containsExactly(
            "near 2 PASS",
            "within 2 MISS",
            "range 2 MISS",
            "near 3 MISS",
            "within 3 PASS",
            "range 3 MISS",
            "ratio 3 SHOWN");
    assertThat(all.get(6).ours()).isCloseTo(3, within(1e-12));
    assertThat(all.get(6).source()).isEqualTo("independent computation");
  }

  @ParameterizedTest
  @CsvSource({"3.05, PASS", "2.5, KNOWN_MISS", "2, KNOWN_MISS", "1.9, MISS", "4.2, MISS"})
  void aKnownMissFailsOnceItGetsWorse(double value, Finding.Verdict verdict) {
    String experiment =
        """
        set = ["initial.u=%s"]
        check = [{ name = "total", value = "u_integral", expected = "3", within = "0.1", source = "exact" }]
        known_misses = [{ because = "a reason", ours = { total = 2 } }]
        """;
    assertThat(findings(experiment.formatted(value), Effort.QUICK))
        .map(Finding::verdict)
        .containsExactly(verdict);
  }

  /** The case is refused, because the crossed gradient is for linear triangles only. */
  @Test
  void aCaseThatFailsIsAMissWithItsCause() {
    Finding finding =
        findings(
                """
                set = ["initial.u=1", "scheme.degree=2", "scheme.gradient=crossed"]
                check = [{ name = "total", value = "u_integral", at_least = "0", source = "exact" }]
                """,
                Effort.QUICK)
            .get(0);
    assertThat(finding.verdict()).isEqualTo(Finding.Verdict.MISS);
    assertThat(finding.remark()).contains("triangles of degree 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"decoupled", "crossed"})
  void theLinearTrianglesGradientsKeepBounds(String gradient) {
    String experiment =
        """
        set = ["mesh.cells=[6,6]", "initial.u='x + y < 0.5'", "time.end=0.3", "scheme={degree=1, gradient='%s', limiters=['low-order']}"]
        check = [{ name = "range", value = "max(-u_lowest, u_highest - 1)", at_most = "1e-13", source = "exact" }]
        """;
    assertThat(findings(experiment.formatted(gradient), Effort.QUICK))
        .map(Finding::verdict)
        .containsExactly(Finding.Verdict.PASS);
  }

  @Test
  void aCheckWithoutACriterionIsRefused() {
    assertThatThrownBy(
            () ->
                Paper.parse(
                    CASES
                        + "check = [{ name = 'a', value = '1', expected = '1', source = 'exact' }]"))
        .hasStackTraceContaining("one of percent, within");
  }

  @Test
  void everyShippedExperimentFillsItsGapsAndNamesWhatExists() {
    for (String name : Paper.names()) {
      Paper paper = Paper.named(name);
      for (Experiment experiment : paper.experiments()) {
        assertThat(experiment.comparisons()).isNotEmpty();
        if (experiment.knownMisses() != null) {
          for (KnownMisses misses : experiment.knownMisses()) {
            assertThat(experiment.comparisons())
                .map(comparison -> comparison.check().name())
                .containsOnlyOnceElementsOf(
                    Stream.concat(misses.values().keySet().stream(), misses.failures().stream())
                        .toList());
          }
        }
        if (experiment.measure() != null) {
          assertThat(Reproduction.allMeasurements().named(experiment.measure())).isNotNull();
        }
        if (experiment.caseName() != null && paper.caseNamed(experiment.caseName()).isEmpty()) {
          assertThat(Path.of("examples", experiment.caseName() + ".toml")).exists();
        }
      }
    }
  }
}
