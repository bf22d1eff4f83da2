package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.bernfem.api.ComputationException;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testkit.internal.ThreadRanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several ranks, as threads, write one output folder. */
class SharedFolderTest {
  @TempDir Path folder;

  private static Simulation wave(String cells) {
    List<String> axes = List.of("x", "y", "z").subList(0, cells.split(" ").length);
    return Simulation.fromText(
            """
        mesh = {lower = %s, upper = %s, cells = [%s]}
        equation = {type = "advection", velocity = %s}
        scheme = {degree = 1, limiters = []}
        time = {end = 0.1, step = 0.01}
        initial.u = "sin(%s)"
        exact.u = 0
        boundary.default.type = "outflow"
        output = {every = 0.05, probes = [%s]}
        """
                .formatted(
                    each(axes, 0),
                    each(axes, 1),
                    cells.replace(' ', ','),
                    each(axes, 1),
                    String.join(" + 2*", axes),
                    each(axes, 0.5)))
        .threads(1);
  }

  private static List<Double> each(List<String> axes, double value) {
    return axes.stream().map(axis -> value).toList();
  }

  private static void assertAgree(Summary actual, Summary expected) {
    assertThat(actual)
        .usingRecursiveComparison()
        .ignoringFields("ranks", "seconds", "threads")
        .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-12, Double.class)
        .isEqualTo(expected);
    assertThat(actual.field("u").l2Error()).isCloseTo(expected.field("u").l2Error(), within(1e-12));
  }

  /** In the first, a rank has no cells. The probes lie where the ranks meet. */
  @ParameterizedTest
  @CsvSource({"2", "4 4", "2 2 3"})
  void threeRanksGiveTheSummaryAndThePictureOfOne(String cells) {
    Summary alone = wave(cells).output(folder.resolve("one")).run();
    Path shared = folder.resolve("three");
    for (Summary summary :
        ThreadRanks.call(3, ranks -> wave(cells).ranks(ranks).output(shared).run())) {
      assertAgree(summary, alone);
      assertThat(summary.ranks()).isEqualTo(3);
    }
    assertThat(shared.resolve("u.png")).hasSameBinaryContentAs(folder.resolve("one/u.png"));
    assertThat(shared.resolve("solution.pvd")).content().contains("solution_0002.pvtu");
    assertThat(shared.resolve("history.csv")).content().hasLineCount(12);
  }

  @Test
  void oneRankInterruptsAllAndAnotherNumberGoesOn() {
    Summary alone = wave("5 3").run();
    List<Summary> interrupted =
        ThreadRanks.call(
            3,
            ranks -> {
              try (Run run =
                  wave("5 3").set("output.pictures=false").ranks(ranks).output(folder).open()) {
                run.step();
                if (ranks.rank() == 2) {
                  run.interrupt();
                }
                return run.run();
              }
            });
    assertThat(interrupted).extracting(Summary::steps).containsOnly(1L);
    assertThat(folder.resolve("solution_0001/rank_0002.vtu")).exists();
    assertAgree(
        ThreadRanks.call(2, ranks -> Simulation.resume(folder).ranks(ranks).run()).get(0), alone);
    assertThat(folder.resolve("solution_0001/rank_0002.vtu")).doesNotExist();
  }

  private static List<Throwable> failures(Function<Ranks, Simulation> simulation) {
    return ThreadRanks.call(
        3, ranks -> catchThrowable(() -> simulation.apply(ranks).ranks(ranks).run()));
  }

  @Test
  void anObserverThatFailsOnOneRankEndsAll() {
    assertThat(
            failures(
                ranks ->
                    wave("6")
                        .output(folder)
                        .observe(
                            new Observer() {
                              @Override
                              public void step(Snapshot snapshot) throws IOException {
                                if (ranks.rank() == 1 && snapshot.steps() == 5) {
                                  throw new IOException("no space");
                                }
                              }
                            })))
        .allSatisfy(
            failure ->
                assertThat(failure)
                    .isInstanceOf(ComputationException.class)
                    .hasMessageContaining("no space"));
    assertThat(folder.resolve("summary.json")).content().contains("failed");
  }

  @Test
  void aMistakeThatOneRankFindsEndsAll() {
    assertThat(failures(ranks -> wave("6").set("initial.u=sqrt(0.9 - x)")))
        .allSatisfy(failure -> assertThat(failure).hasMessageContaining("finite"));
    assertThat(
            failures(ranks -> wave("6").set("scheme.degree=" + (ranks.rank() == 2 ? "-1" : "1"))))
        .allSatisfy(failure -> assertThat(failure).hasMessageContaining("scheme.degree"));
  }
}
