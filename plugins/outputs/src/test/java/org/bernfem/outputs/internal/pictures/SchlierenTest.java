package org.bernfem.outputs.internal.pictures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SchlierenTest {
  private static final int WIDTH = 200;

  /** By Jensen's inequality, the mean of exp(-k g) is at least 1/e if that of k g is 1. */
  @Test
  void aSmoothFieldIsGrey() {
    double[] wave = IntStream.range(0, WIDTH).mapToDouble(k -> Math.sin(0.05 * k)).toArray();
    assertThat(Arrays.stream(Schlieren.brightness(wave, WIDTH)).average().orElseThrow())
        .isBetween(Math.exp(-1), 0.5);
  }

  @Test
  void aWeakJumpShowsBesideAShock() {
    double[] steps =
        IntStream.range(0, WIDTH).mapToDouble(k -> k <= 50 ? 0 : k <= 100 ? 1 : 1.1).toArray();
    double[] brightness = Schlieren.brightness(steps, WIDTH);
    assertThat(brightness[0]).isEqualTo(1);
    assertThat(brightness[100]).isCloseTo(Math.exp(-1.5), within(1e-12));
  }
}
