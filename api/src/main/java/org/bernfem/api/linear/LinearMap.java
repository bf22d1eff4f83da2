package org.bernfem.api.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A linear map as a chain of sparse factors, which is how an element states a sum-factored
 * algorithm. The same chain runs plainly by {@link #apply} and, compiled, on batches of cells.
 *
 * @param factors in the order in which they act; at least one
 */
public record LinearMap(List<SparseMatrix> factors) {
  public LinearMap {
    factors = List.copyOf(factors);
    if (factors.isEmpty()) {
      throw new IllegalArgumentException("a map needs a factor");
    }
    for (int k = 1; k < factors.size(); k++) {
      if (factors.get(k).columnCount() != factors.get(k - 1).rowCount()) {
        throw new IllegalArgumentException("factor " + k + " does not fit the one before it");
      }
    }
  }

  public static LinearMap of(SparseMatrix... factors) {
    return new LinearMap(List.of(factors));
  }

  public int inputSize() {
    return factors.get(0).columnCount();
  }

  public int outputSize() {
    return factors.get(factors.size() - 1).rowCount();
  }

  /** The number of multiply-adds in one application. */
  public long operationCount() {
    return factors.stream().mapToLong(SparseMatrix::entryCount).sum();
  }

  /** The image, in a new array. Entries beyond the input size are ignored. */
  public double[] apply(double[] input) {
    double[] values = input;
    for (SparseMatrix factor : factors) {
      values = factor.apply(values);
    }
    return values;
  }

  /** This map, followed by another. */
  public LinearMap then(LinearMap next) {
    return new LinearMap(Stream.concat(factors.stream(), next.factors.stream()).toList());
  }

  public LinearMap transposed() {
    List<SparseMatrix> reversed = new ArrayList<>();
    factors.forEach(factor -> reversed.add(0, factor.transposed()));
    return new LinearMap(reversed);
  }

  /** The product of the factors. */
  public SparseMatrix product() {
    return factors.stream().reduce((earlier, later) -> later.times(earlier)).orElseThrow();
  }

  /** The product of the factors, by rows. */
  public double[][] dense() {
    double[][] matrix = new double[outputSize()][inputSize()];
    for (int column = 0; column < inputSize(); column++) {
      double[] unit = new double[inputSize()];
      unit[column] = 1;
      double[] image = apply(unit);
      for (int row = 0; row < image.length; row++) {
        matrix[row][column] = image[row];
      }
    }
    return matrix;
  }
}
