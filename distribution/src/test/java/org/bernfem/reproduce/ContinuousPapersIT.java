package org.bernfem.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The quick experiments on continuous elements, but for those that only show times. */
class ContinuousPapersIT {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "quadrature-operators",
        "optimal-assembly-thesis",
        "tet-hex-pyramid",
        "hp-preconditioning",
        "de-rham"
      })
  void nothingIsMissed(String paper) {
    Map<String, Path> examples =
        Map.of(
            "sine-gordon",
            Path.of("examples/sine-gordon.toml"),
            "brusselator",
            Path.of("examples/brusselator.toml"));
    List<Finding> findings = new ArrayList<>();
    new Reproduction(Paper.named(paper), examples)
        .run(
            Selection.quick(title -> !title.contains(". Time")),
            2,
            outcome -> findings.addAll(outcome.findings()));
    assertThat(findings)
        .isNotEmpty()
        .filteredOn(finding -> finding.verdict() == Finding.Verdict.MISS)
        .isEmpty();
  }
}
