package org.bernfem.core.internal.run;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class StallWatchTest {
  private static void iterate(IntToDoubleFunction residual, IntToDoubleFunction total) {
    StallWatch watch = new StallWatch(1, 1);
    for (int step = 1; step <= 2000; step++) {
      double sum = total.applyAsDouble(step);
      watch.note(step, residual.applyAsDouble(step), variable -> sum, () -> false);
    }
  }

  @Test
  void aCycleEndsTheSolveEarly() {
    assertThatThrownBy(() -> iterate(step -> 0.2 + 0.1 * Math.sin(step), Math::cos))
        .hasMessageContainingAll("stalled", "step 301");
  }

  @Test
  void slowProgressAndAMovingFrontDoNot() {
    assertThatCode(() -> iterate(step -> 1.0 / step, Math::cos)).doesNotThrowAnyException();
    assertThatCode(() -> iterate(step -> 0.2, step -> step)).doesNotThrowAnyException();
  }
}
