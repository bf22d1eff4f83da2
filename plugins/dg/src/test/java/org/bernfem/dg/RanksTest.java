package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.testing.Outcome;
import org.bernfem.testkit.internal.ThreadRanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Any number of ranks computes the same coefficients, bit for bit. */
class RanksTest {
  private static final String DEFAULT_CHAIN = "scheme.type=dg";

  static Stream<Arguments> flows() {
    String walls = "mesh.periodic=[]";
    return Stream.of(
        Arguments.of("mixed", 12, Cases.warp("mixed"), DEFAULT_CHAIN),
        Arguments.of("triangle", 6, Cases.periodic("triangle"), Cases.LOCAL_BOUNDS),
        Arguments.of("quadrilateral", 12, Cases.periodic("quadrilateral"), DEFAULT_CHAIN),
        Arguments.of("mixed-3d", 2, walls, DEFAULT_CHAIN),
        Arguments.of("interval", 3, walls, Cases.POSITIVITY),
        Arguments.of("interval", 3, walls, DEFAULT_CHAIN));
  }

  @ParameterizedTest
  @MethodSource("flows")
  void limitedEuler(String cell, int boxes, String mesh, String chain) {
    String blast =
        Cases.gas(
            Cases.grid(cell, boxes),
            Cases.dimension(cell),
            0.01,
            "if(hypot(x - 0.4, y - 0.3) < 0.35, 100, 0.1)",
            "wall");
    Function<Ranks, Outcome> run =
        ranks -> Outcome.of(Cases.text(blast, mesh, chain, "time.end=0.004").ranks(ranks));
    Outcome alone = run.apply(Ranks.ALONE);

    for (int count = 2; count <= 4; count++) {
      List<Outcome> shares = ThreadRanks.call(count, run);
      assertThat(shares.stream().flatMap(share -> share.coefficients().stream()))
          .isEqualTo(alone.coefficients());
      Summary summary = shares.get(count - 1).summary();
      assertThat(summary.unknowns()).isEqualTo(alone.summary().unknowns());
      assertThat(summary.field("pressure").lowest())
          .isEqualTo(alone.summary().field("pressure").lowest());
      assertThat(summary.field("energy").integral())
          .isCloseTo(alone.summary().field("energy").integral(), withinPercentage(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({"mixed, 5", "mixed-3d, 2"})
  void viscousFlow(String cell, int boxes) {
    String blast =
        Cases.gas(
            Cases.grid(cell, boxes),
            Cases.dimension(cell),
            0.3,
            "if(x + y < 0.7, 10, 1)",
            "no-slip");
    Function<Ranks, Outcome> run =
        ranks ->
            Outcome.of(
                Cases.text(
                        blast,
                        "equation={type='navier-stokes', viscosity=0.01}",
                        "scheme.degree=1",
                        "time.end=0.01")
                    .ranks(ranks));
    assertThat(ThreadRanks.call(3, run).stream().flatMap(share -> share.coefficients().stream()))
        .isEqualTo(run.apply(Ranks.ALONE).coefficients());
  }

  @Test
  void aFaultOnOneRankIsReportedByAll() {
    List<String> messages =
        ThreadRanks.call(
            3,
            ranks ->
                catchThrowable(
                        () -> Cases.example("blast-wave", Cases.NO_LIMITER).ranks(ranks).run())
                    .getMessage());
    assertThat(messages)
        .containsOnly(
            catchThrowable(() -> Cases.example("blast-wave", Cases.NO_LIMITER).run()).getMessage());
  }
}
