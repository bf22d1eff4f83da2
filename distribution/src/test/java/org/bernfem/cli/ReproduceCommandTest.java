package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReproduceCommandTest {
  @Test
  void thePublishedElementMatricesAreMet() {
    assertThat(
            Invocation.of("reproduce", "subcell-residual-distribution", "--only", "Figure 7")
                .result())
        .containsPattern("column 0: PC +3.70 +3.7037 +0.01 +published +pass")
        .contains("27 passed, 0 missed");
  }

  @Test
  void aStandInIsLabelled() {
    assertThat(Invocation.of("reproduce", "bernstein-dg", "--only", "3. Work").result())
        .contains("Stand-in:", "not asserted");
  }

  @Test
  void oneRowCanBeChosenAndTheCostlierOnesAreCounted() {
    assertThat(
            Invocation.of("reproduce", "bernstein-dg", "--only", "1. Mass", "--rows", "d=1 n=5 ")
                .result())
        .contains("3 passed, 0 missed")
        .doesNotContain("adds");
    assertThat(
            Invocation.of("reproduce", "bernstein-dg", "--only", "1. Mass", "--rows", "d=1 n=4 ")
                .result())
        .contains("0 passed, 0 missed, 0 only shown, 0 known to miss; --full adds 3");
  }

  @Test
  void theListNamesEachExperimentAndWhatIsNotRun() {
    assertThat(Invocation.of("reproduce", "dg-convex-limiting", "--list").result())
        .containsPattern("\\d+ +\\d+ +[1-9]\\d* +B. Isentropic vortex with")
        .contains("Not run:")
        .doesNotContain("passed");
  }

  @Test
  void unknownNamesAreRefused() {
    assertThat(Invocation.of("reproduce", "bernstein").complaint(2)).contains("bernstein-dg");
    assertThat(Invocation.of("reproduce", "--only", "no such title").complaint(2))
        .contains("no experiment");
  }
}
