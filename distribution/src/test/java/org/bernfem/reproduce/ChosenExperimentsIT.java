package org.bernfem.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chosen experiments of the papers whose quick ones would take too long here. */
class ChosenExperimentsIT {
  /** Degree 1 misses, as docs/limiters.md says. */
  @Test
  void theRelativisticBlastIsRightInBothSpellings() {
    assertNothingIsMissed(
        "default-limiter",
        new Selection(
            Effort.QUICK,
            title -> title.startsWith("2. A relativistic"),
            row -> row.contains("p=2")));
  }

  @ParameterizedTest
  @CsvSource({
    "default-limiter, 1. Smooth flow: a sine,",
    "default-limiter, 3. A shock with",
    "default-limiter, 3. A slow",
    "viscous-flow, 6. The relaxation",
    "default-limiter, 5. Scalars",
    "default-limiter, 5. The rotating",
    "fct, B. A Gaussian",
    "fct, B. With",
    "fct, E. Identities",
    "weno-convex-limiting, 1. Smooth",
    "weno-convex-limiting, Theorem 2",
    "entropy-limiters, 1. A nonconvex",
    "entropy-limiters, 4. ",
    "implicit-convex-limiting, GAMM channel (",
    "implicit-convex-limiting, The fixed-point",
    "implicit-convex-limiting, Subsonic nozzle (",
    "subcell-residual-distribution, E. Twisting",
    "enriched-galerkin, 1. The same without bounds",
    "entropy-dg, 1. KPP: the inequalities",
    "entropy-dg, 1. KPP: each inequality",
    "entropy-dg, The entropy",
    "enriched-galerkin, 1. Advection",
    "enriched-galerkin, 4. Rotating KPP: the inequalities",
    "enriched-galerkin, 4. Rotating KPP: bounds",
    "elastic-waves, D. Transmission",
    "characteristics, B. The Burgers front at"
  })
  void nothingIsMissed(String paper, String start) {
    assertNothingIsMissed(paper, Selection.quick(title -> title.startsWith(start)));
  }

  private static void assertNothingIsMissed(String paper, Selection selection) {
    Map<String, Path> examples =
        Map.of(
            "solid-body-rotation",
            Path.of("examples/solid-body-rotation.toml"),
            "kpp",
            Path.of("examples/kpp.toml"));
    List<Finding> findings = new ArrayList<>();

    new Reproduction(Paper.named(paper), examples)
        .run(selection, 2, outcome -> findings.addAll(outcome.findings()));

    assertThat(findings)
        .isNotEmpty()
        .filteredOn(finding -> finding.verdict() == Finding.Verdict.MISS)
        .isEmpty();
  }
}
