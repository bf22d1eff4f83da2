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
  void unknownNamesAreRefused() {
    assertThat(Invocation.of("reproduce", "bernstein").complaint(2)).contains("bernstein-dg");
    assertThat(Invocation.of("reproduce", "--only", "no such title").complaint(2))
        .contains("no experiment");
  }
}
