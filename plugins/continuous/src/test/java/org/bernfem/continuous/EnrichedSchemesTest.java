package org.bernfem.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.testing.Cases;
import org.bernfem.testing.Outcome;
import org.bernfem.testkit.internal.ThreadRanks;
import org.bernfem.toolkit.internal.linear.Dense;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The schemes enriched, enriched-dg and dg-entropy, beyond their papers' experiments. */
class EnrichedSchemesTest {
  private static final int BOXES = 12;
  private static final String KPP =
      Cases.grid("quadrilateral", BOXES)
          + """
          periodic = ["x", "y"]
          [equation]
          type = "kpp"
          [scheme]
          type = "enriched"
          [time]
          end = 0.1
          [initial]
          u = "if(hypot(x - 0.5, y - 0.45) < 0.3, 7*pi/2, pi/4) + sin(2*pi*(x + 2*y))"
          """;

  /** Every stage of an SSP method is such an Euler step. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "scheme.degree=1; true; true",
        "scheme.limiters=['local-bounds']; true; false",
        "scheme.limiters=[]; false; false"
      })
  void theNodesKeepTheirInequalitiesOnlyWhenLimited(
      String change, boolean bounds, boolean entropy) {
    double step = 0.1 / BOXES;
    double overshoot = 0;
    double excess = 0;
    try (Run run = Cases.text(KPP, change).open()) {
      double[] state = run.state();
      for (int stage = 0; stage < 20; stage++) {
        double[][] before = nodesAndAverages(run, state);
        PlainNodalScheme.Stage plain =
            new PlainNodalScheme(BOXES, before[0], before[1]).stage(bounds, entropy);
        double[] next = run.operator().newState();
        run.operator().stage(0, state, 1, step, state, 0, next);
        state = next;
        assertThat(nodesAndAverages(run, state)[0])
            .containsExactly(Dense.plus(before[0], step, plain.rates()), within(1e-12));
        assertThat(plain.sum()).isLessThan(1e-14);
        overshoot = Math.max(overshoot, plain.overshoot());
        excess = Math.max(excess, plain.entropyExcess());
      }
    }
    assertThat(overshoot).isBetween(bounds ? 0 : 1e-2, bounds ? 1e-13 : 1e3);
    assertThat(excess).isBetween(entropy ? 0 : 1e-2, entropy ? 1e-13 : 1e3);
  }

  private static double[][] nodesAndAverages(Run run, double[] state) {
    Field stored = run.operator().storedField(state);
    double[][] values = new double[2][BOXES * BOXES];
    for (int cell = 0; cell < run.mesh().cellCount(); cell++) {
      double[] corner = run.mesh().map(cell).position(new double[2]);
      int number = (int) (Math.round(corner[0] * BOXES) + BOXES * Math.round(corner[1] * BOXES));
      double[] both = stored.coefficients(cell)[0];
      values[0][number] = both[4];
      values[1][number] = Arrays.stream(both, 0, 4).sum() / 4;
    }
    return values;
  }

  @ParameterizedTest
  @CsvSource({
    "enriched, interval",
    "enriched, mixed",
    "enriched, mixed-3d",
    "dg-entropy, interval",
    "dg-entropy, mixed",
    "dg-entropy, tetrahedron"
  })
  void aStepStaysWithinItsBoundsOnAnyShape(String scheme, String cell) {
    FieldSummary u =
        Cases.advection(cell, 4, "a < 0.4", "scheme.type=" + scheme, Cases.warp(cell))
            .run()
            .field("u");
    assertThat(u.lowest()).isGreaterThan(-1e-12);
    assertThat(u.highest()).isLessThan(1 + 1e-12);
    assertThat(u.integral() - u.initialIntegral()).isCloseTo(0.1, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"enriched", "enriched-dg", "dg-entropy"})
  void ranksAndResumingChangeNothing(String scheme, @TempDir Path folder) {
    Supplier<Simulation> flow =
        () ->
            Cases.text(
                KPP,
                "scheme.type=" + scheme,
                "mesh.cell=mixed",
                "time.end=0.03",
                "output.pictures.fields=[]");
    List<Double> alone = Outcome.of(flow.get()).coefficients();
    double[] shared =
        ThreadRanks.call(3, ranks -> Outcome.of(flow.get().ranks(ranks))).stream()
            .flatMap(share -> share.coefficients().stream())
            .mapToDouble(Double::doubleValue)
            .toArray();
    assertThat(shared)
        .containsExactly(
            alone.stream().mapToDouble(Double::doubleValue).toArray(),
            within(scheme.equals("enriched-dg") ? 1e-10 : 0));
    try (Run run = flow.get().output(folder).open()) {
      assertThat(run.step()).isTrue();
    }
    assertThat(Outcome.of(Simulation.resume(folder).threads(2)).coefficients()).isEqualTo(alone);
  }
}
