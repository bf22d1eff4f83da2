package org.bernfem.toolkit.bernstein;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bernfem.api.kernel.LinearMap;
import org.bernfem.api.kernel.SparseMatrix;
import org.bernfem.toolkit.internal.polynomial.Binomials;
import org.bernfem.toolkit.internal.polynomial.MultiIndices;

/**
 * The Bernstein polynomials of one degree on the unit simplex.
 *
 * <p>A multi-index has an entry for each vertex, the origin first. Functions are numbered with the
 * last entry slowest, so those with one value of it form a block: a basis of lower degree on the
 * simplex of one dimension less.
 */
public record SimplexBasis(int dimension, int degree) {
  public SimplexBasis {
    if (dimension < 0 || degree < 0) {
      throw new IllegalArgumentException("neither dimension nor degree may be negative");
    }
  }

  public int size() {
    return (int) Binomials.of(degree + dimension, dimension);
  }

  public SimplexBasis withDegree(int other) {
    return new SimplexBasis(dimension, other);
  }

  /** The basis that the functions with the given last index form. */
  public SimplexBasis block(int last) {
    return new SimplexBasis(dimension - 1, degree - last);
  }

  /** The number of the first function in a block; the size, for the one past the last block. */
  public int blockStart(int last) {
    return size() - (int) Binomials.of(degree - last + dimension, dimension);
  }

  /** All multi-indices, in order, in new arrays. */
  public int[][] indices() {
    return MultiIndices.of(dimension, degree);
  }

  /** The number of the function with a multi-index. Its entry for the origin is not read. */
  public int number(int[] index) {
    return dimension == 0
        ? 0
        : blockStart(index[dimension]) + block(index[dimension]).number(index);
  }

  /** A function's domain point. At degree 0 it is the centroid. */
  public double[] domainPoint(int[] index) {
    double[] point = new double[dimension];
    Arrays.setAll(point, k -> degree == 0 ? 1.0 / (dimension + 1) : (double) index[k + 1] / degree);
    return point;
  }

  /** The values of all functions at a point. */
  public double[] values(double[] point) {
    double[] values = new double[size()];
    double origin = 1;
    for (int axis = 0; axis < dimension; axis++) {
      origin -= point[axis];
    }
    fill(values, 0, dimension, degree, 1, point, origin);
    return values;
  }

  /** Writes the block of the remaining axes, scaled by what the later axes contribute. */
  private static int fill(
      double[] values,
      int start,
      int axes,
      int degree,
      double scale,
      double[] point,
      double origin) {
    if (axes == 0) {
      double value = scale;
      for (int power = 0; power < degree; power++) {
        value *= origin;
      }
      values[start] = value;
      return start + 1;
    }
    int next = start;
    double factor = scale;
    for (int last = 0; last <= degree; last++) {
      next = fill(values, next, axes - 1, degree - last, factor, point, origin);
      factor *= point[axes - 1] * (degree - last) / (last + 1);
    }
    return next;
  }

  /** From coefficients to those of the same polynomial one degree higher: Kirby's (3.4). */
  public SparseMatrix elevation() {
    SimplexBasis higher = withDegree(degree + 1);
    SparseMatrix.Builder matrix = SparseMatrix.builder(higher.size(), size());
    int[][] indices = indices();
    for (int function = 0; function < indices.length; function++) {
      for (int vertex = 0; vertex <= dimension; vertex++) {
        int[] raised = MultiIndices.raised(indices[function], vertex);
        matrix.add(higher.number(raised), function, raised[vertex] / (degree + 1.0));
      }
    }
    return matrix.build();
  }

  /** Elevation by several degrees, one sparse step after another: Kirby's (3.5). */
  public LinearMap elevationTo(int higherDegree) {
    if (higherDegree == degree) {
      return LinearMap.of(SparseMatrix.identity(size()));
    }
    return new LinearMap(
        IntStream.range(degree, higherDegree).mapToObj(n -> withDegree(n).elevation()).toList());
  }

  /** Elevation by several degrees at once. Its transpose lowers moments, by Andriamaro's (4.39). */
  public SparseMatrix directElevationTo(int higherDegree) {
    SimplexBasis higher = withDegree(higherDegree);
    SparseMatrix.Builder matrix = SparseMatrix.builder(higher.size(), size());
    for (int[] step : withDegree(higherDegree - degree).indices()) {
      for (int[] index : indices()) {
        int[] sum = IntStream.range(0, index.length).map(k -> index[k] + step[k]).toArray();
        matrix.add(higher.number(sum), number(index), MultiIndices.productFactor(index, step));
      }
    }
    return matrix.build();
  }

  /**
   * From coefficients to those of the gradient, one degree lower, at {@code [function * dimension +
   * axis]}: Kirby's (3.3). At degree 0 it gives the constant zero.
   */
  public SparseMatrix gradient() {
    if (degree == 0) {
      return SparseMatrix.builder(dimension, 1).build();
    }
    int[][] lower = withDegree(degree - 1).indices();
    SparseMatrix.Builder matrix = SparseMatrix.builder(lower.length * dimension, size());
    for (int function = 0; function < lower.length; function++) {
      for (int axis = 0; axis < dimension; axis++) {
        matrix.add(
            function * dimension + axis,
            number(MultiIndices.raised(lower[function], axis + 1)),
            degree);
        matrix.add(
            function * dimension + axis, number(MultiIndices.raised(lower[function], 0)), -degree);
      }
    }
    return matrix.build();
  }

  /** From coefficients to those of the derivative along a direction, one degree lower. */
  public SparseMatrix derivative(double... direction) {
    SparseMatrix.Builder matrix = SparseMatrix.builder(gradientBasis().size(), size());
    gradient()
        .forEach(
            (row, column, value) ->
                matrix.add(row / dimension, column, direction[row % dimension] * value));
    return matrix.build();
  }

  /** The basis in which {@link #gradient} is written. */
  public SimplexBasis gradientBasis() {
    return withDegree(Math.max(0, degree - 1));
  }

  /** The coefficients of the product of a polynomial in this basis and one in another. */
  public double[] product(double[] coefficients, SimplexBasis other, double[] otherCoefficients) {
    SimplexBasis target = withDegree(degree + other.degree);
    double[] product = new double[target.size()];
    int[][] own = indices();
    int[][] others = other.indices();
    for (int i = 0; i < own.length; i++) {
      for (int j = 0; j < others.length; j++) {
        int[] sum = own[i].clone();
        int[] addend = others[j];
        Arrays.setAll(sum, vertex -> sum[vertex] + addend[vertex]);
        product[target.number(sum)] +=
            MultiIndices.productFactor(own[i], addend) * coefficients[i] * otherCoefficients[j];
      }
    }
    return product;
  }

  /** The integral of any one function over the unit simplex. */
  public double integral() {
    return 1 / Binomials.rising(degree, dimension);
  }
}
