package org.bernfem.continuous.internal.edges.implicit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitCyclesTest {
  private static boolean cycles(IntToDoubleFunction residual) {
    return LimitCycles.endsInOne(IntStream.range(0, 400).mapToDouble(residual).boxed().toList());
  }

  @Test
  void onlyAResidualThatWaversAfterItsFallIsOne() {
    IntToDoubleFunction wavering = step -> 2 + Math.sin(step);
    assertThat(cycles(step -> Math.max(Math.pow(0.9, step), 1e-6) * wavering.applyAsDouble(step)))
        .isTrue();
    assertThat(cycles(step -> Math.pow(0.97, step) * wavering.applyAsDouble(step))).isFalse();
    assertThat(cycles(step -> Math.pow(0.9, step) + 1e-6 * Math.pow(0.999, step))).isFalse();
    assertThat(cycles(wavering)).isFalse();
  }
}
