package org.bernfem.toolkit.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bernfem.toolkit.internal.linear.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplitPyramidTest {
  private static final double[][] WARPED = {
    {0, 0, 0}, {1, 0, 0.1}, {0, 1, -0.1}, {1.3, 1.2, 0.2}, {0.4, 0.5, 1}
  };

  /** On the base the map is bilinear, and the points lie on either side of the cut. */
  @ParameterizedTest
  @CsvSource({"0.2,0.3", "0.9,0.6"})
  void theInverseMapFindsBothHalves(double x, double y) {
    double[] weights = {(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y, 0};
    double[] position = Dense.apply(Dense.transposed(WARPED), weights);
    assertThat(new SplitPyramid(WARPED).locate(position).orElseThrow())
        .containsExactly(new double[] {x, y, 0}, within(1e-14));
  }

  @Test
  void aPointOutsideIsNotFound() {
    assertThat(new SplitPyramid(WARPED).locate(new double[] {1, 1, 0.9})).isEmpty();
  }

  @Test
  void aBaseWithAReflexCornerIsInvalid() {
    double[][] dented = WARPED.clone();
    dented[3] = new double[] {0.3, 0.3, 0};
    assertThat(new SplitPyramid(WARPED).isValid()).isTrue();
    assertThat(new SplitPyramid(dented).isValid()).isFalse();
  }
}
