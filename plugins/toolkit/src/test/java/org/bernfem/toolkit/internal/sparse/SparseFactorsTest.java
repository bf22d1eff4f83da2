package org.bernfem.toolkit.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.bernfem.api.ComputationException;
import org.bernfem.api.linear.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseFactorsTest {
  /** A random graph of near neighbours, in which a share of the diagonal is zero. */
  private static SparseMatrix symmetric(int size, double zeroShare, Random random) {
    SparseMatrix.Builder matrix = SparseMatrix.builder(size, size);
    for (int row = 0; row < size; row++) {
      matrix.add(row, row, random.nextDouble() < zeroShare ? 0 : random.nextGaussian());
      for (int distance : new int[] {1, 2, 17, 18 + random.nextInt(40)}) {
        double value = random.nextGaussian();
        matrix.add(row, (row + distance) % size, value);
        matrix.add((row + distance) % size, row, value);
      }
    }
    return matrix.build();
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "5, 0.5", "70, 0", "70, 1", "900, 0", "900, 0.5", "900, 1"})
  void solvesIndefiniteSystemsWithASmallBackwardError(int size, double zeroShare) {
    Random random = new Random(size);
    SparseMatrix matrix = symmetric(size, zeroShare, random);
    double[] rightSide = matrix.apply(random.doubles(size).toArray());
    double[] solution = new SparseFactors(matrix, true).solve(rightSide);
    assertThat(matrix.apply(solution)).containsExactly(rightSide, within(1e-10));
  }

  @Test
  void refusesASingularMatrix() {
    assertThatThrownBy(
            () -> new SparseFactors(SparseMatrix.of(new double[][] {{1, 1}, {1, 1}}), true))
        .isInstanceOf(ComputationException.class);
  }
}
