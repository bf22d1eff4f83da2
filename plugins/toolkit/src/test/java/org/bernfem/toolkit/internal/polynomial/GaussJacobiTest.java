package org.bernfem.toolkit.internal.polynomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaussJacobiTest {
  /** The integral of (1 - t)^a t^(b + k) is a value of the beta function. */
  @ParameterizedTest
  @CsvSource({"1, 0, 0", "7, 0, 0", "7, 2, 0", "6, 1, 1", "5, 1, 3", "40, 1, 0"})
  void isExactToTwiceItsSizeLessOne(int size, int a, int b) {
    GaussJacobi rule = new GaussJacobi(size, a, b);
    for (int power = 0; power < 2 * size; power++) {
      double sum = 0;
      for (int k = 0; k < size; k++) {
        sum += rule.weight(k) * Math.pow(rule.point(k), power);
      }
      double exact = Binomials.rising(0, a) / Binomials.rising(b + power, a + 1);
      assertThat(sum / exact).isCloseTo(1, within(1e-13));
    }
  }

  @Test
  void theLobattoPointsOfDegreeFourAreTheKnownOnes() {
    double offset = Math.sqrt(3.0 / 7) / 2;
    assertThat(GaussJacobi.lobattoPoints(4))
        .containsExactly(new double[] {0, 0.5 - offset, 0.5, 0.5 + offset, 1}, within(1e-15));
  }
}
