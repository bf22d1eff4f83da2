package org.bernfem.toolkit.linear;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.internal.linear.DenseFactors;

/** Builds linear maps from smaller ones, keeping their factors apart. */
public final class LinearMaps {
  private static final double ROUND_OFF = 1e-10;

  private LinearMaps() {}

  /** The map of one dense matrix, given by rows. It keeps a copy of the entries. */
  public static LinearMap of(double[][] matrix) {
    return LinearMap.of(SparseMatrix.of(matrix));
  }

  /**
   * The inverse of a symmetric positive definite matrix, as two triangular factors. It loses half
   * as many digits as the inverse matrix would.
   *
   * @throws IllegalArgumentException if the matrix is not positive definite, or not symmetric to
   *     round-off
   */
  public static LinearMap inverseOf(double[][] positiveDefinite) {
    requireSymmetric(positiveDefinite);
    LinearMap half = of(DenseFactors.inverseCholeskyFactor(positiveDefinite));
    return half.then(half.transposed());
  }

  /** The factorisation reads one triangle only, and lets a NaN pass. */
  private static void requireSymmetric(double[][] matrix) {
    for (int row = 0; row < matrix.length; row++) {
      checkArgument(matrix[row].length == matrix.length, "the matrix is not square");
      for (int column = 0; column <= row; column++) {
        double scale = Math.abs(matrix[row][row]) + Math.abs(matrix[column][column]);
        checkArgument(
            Math.abs(matrix[row][column] - matrix[column][row]) <= ROUND_OFF * scale,
            "the matrix is not symmetric and finite at (%s, %s)",
            row,
            column);
      }
    }
  }

  /**
   * The map along one axis of an array, repeated for all other indices.
   *
   * @param faster the number of entries from one index of the axis to the next
   * @param slower the number of repetitions outside the axis
   * @throws IllegalArgumentException unless both counts are positive
   */
  public static LinearMap alongAxis(int faster, LinearMap map, int slower) {
    checkArgument(
        faster >= 1 && slower >= 1,
        "the counts are %s and %s, but must be positive",
        faster,
        slower);
    return new LinearMap(
        map.factors().stream().map(factor -> alongAxis(faster, factor, slower)).toList());
  }

  private static SparseMatrix alongAxis(int faster, SparseMatrix factor, int slower) {
    int rows = factor.rowCount();
    int columns = factor.columnCount();
    SparseMatrix.Builder builder =
        SparseMatrix.builder(faster * rows * slower, faster * columns * slower);
    factor.forEach(
        (row, column, value) -> {
          for (int outer = 0; outer < slower; outer++) {
            for (int inner = 0; inner < faster; inner++) {
              builder.add(
                  inner + faster * (row + rows * outer),
                  inner + faster * (column + columns * outer),
                  value);
            }
          }
        });
    return builder.build();
  }

  /**
   * The Kronecker product, one axis after another. The first map acts on the fastest index.
   *
   * @throws IllegalArgumentException if there is no map
   */
  public static LinearMap tensorProduct(List<LinearMap> maps) {
    checkArgument(!maps.isEmpty(), "there must be at least one map");
    List<SparseMatrix> factors = new ArrayList<>();
    int faster = 1;
    int slower = maps.stream().mapToInt(LinearMap::inputSize).reduce(1, (a, b) -> a * b);
    for (LinearMap map : maps) {
      slower /= map.inputSize();
      factors.addAll(alongAxis(faster, map, slower).factors());
      faster *= map.outputSize();
    }
    return new LinearMap(factors);
  }

  /**
   * Maps side by side: inputs are concatenated, and so are outputs.
   *
   * @throws IllegalArgumentException if there is no map
   */
  public static LinearMap blockDiagonal(List<LinearMap> blocks) {
    checkArgument(!blocks.isEmpty(), "there must be at least one map");
    int depth = blocks.stream().mapToInt(block -> block.factors().size()).max().orElseThrow();
    List<SparseMatrix> factors = new ArrayList<>();
    for (int level = 0; level < depth; level++) {
      List<SparseMatrix> parts = new ArrayList<>();
      for (LinearMap block : blocks) {
        boolean finished = level >= block.factors().size();
        parts.add(
            finished ? SparseMatrix.identity(block.outputSize()) : block.factors().get(level));
      }
      factors.add(sideBySide(parts));
    }
    return new LinearMap(factors);
  }

  private static SparseMatrix sideBySide(List<SparseMatrix> parts) {
    SparseMatrix.Builder builder =
        SparseMatrix.builder(
            parts.stream().mapToInt(SparseMatrix::rowCount).sum(),
            parts.stream().mapToInt(SparseMatrix::columnCount).sum());
    int row = 0;
    int column = 0;
    for (SparseMatrix part : parts) {
      builder.add(row, column, 1, part);
      row += part.rowCount();
      column += part.columnCount();
    }
    return builder.build();
  }

  /**
   * The sum of maps with one output size, whose inputs are concatenated.
   *
   * @throws IllegalArgumentException if there is no map, or the output sizes differ
   */
  public static LinearMap sum(List<LinearMap> terms) {
    checkArgument(!terms.isEmpty(), "there must be at least one map");
    int size = terms.get(0).outputSize();
    SparseMatrix.Builder adder = SparseMatrix.builder(size, size * terms.size());
    for (int term = 0; term < terms.size(); term++) {
      checkArgument(
          terms.get(term).outputSize() == size,
          "map %s has another output size than the first",
          term);
      adder.add(0, term * size, 1, SparseMatrix.identity(size));
    }
    return blockDiagonal(terms).then(LinearMap.of(adder.build()));
  }

  /**
   * The same map on a larger or reordered input: its entry k is the new input's {@code source(k)}.
   *
   * @param inputSize the length of the new input
   * @throws IndexOutOfBoundsException if a source lies outside the new input
   */
  public static LinearMap readingFrom(LinearMap map, int inputSize, IntUnaryOperator source) {
    List<SparseMatrix> factors = new ArrayList<>(map.factors());
    SparseMatrix.Builder first = SparseMatrix.builder(factors.get(0).rowCount(), inputSize);
    factors
        .get(0)
        .forEach((row, column, value) -> first.add(row, source.applyAsInt(column), value));
    factors.set(0, first.build());
    return new LinearMap(factors);
  }
}
