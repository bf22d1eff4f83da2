package org.bernfem.toolkit.bernstein;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.polynomial.Binomials;
import org.bernfem.toolkit.internal.polynomial.MultiIndices;

/**
 * The Bernstein polynomials of one degree on the unit simplex.
 *
 * <p>A multi-index has an entry for each vertex, the origin first. Functions are numbered with the
 * last entry slowest, so those with one value of it form a block: a basis of lower degree on the
 * simplex of one dimension less.
 *
 * @param dimension that of the simplex; 0 is a point
 * @param degree the total degree
 */
public record SimplexBasis(int dimension, int degree) {
  /**
   * Names a basis.
   *
   * @throws IllegalArgumentException if the dimension or the degree is negative
   */
  public SimplexBasis {
    if (dimension < 0 || degree < 0) {
      throw new IllegalArgumentException("neither dimension nor degree may be negative");
    }
  }

  /** The number of functions. */
  public int size() {
    return Math.toIntExact((long) Binomials.of(degree + dimension, dimension));
  }

  /** The basis of another degree on the same simplex. */
  public SimplexBasis withDegree(int other) {
    return new SimplexBasis(dimension, other);
  }

  /** The basis that the functions with the given last index form. */
  SimplexBasis block(int last) {
    return new SimplexBasis(dimension - 1, degree - last);
  }

  /** The number of the first function in a block; the size, for the one past the last block. */
  int blockStart(int last) {
    return size() - (int) Binomials.of(degree - last + dimension, dimension);
  }

  /** The multi-index of each function. */
  public int[][] indices() {
    return MultiIndices.of(dimension, degree);
  }

  /**
   * The number of the function with a multi-index. Its entry for the origin is not read.
   *
   * @throws IllegalArgumentException if the index is not one of this basis's
   */
  public int number(int[] index) {
    requireIndex(index);
    return numberWithin(index);
  }

  /** The number for the leading entries of an index, which may be longer. */
  private int numberWithin(int[] index) {
    return dimension == 0
        ? 0
        : blockStart(index[dimension]) + block(index[dimension]).numberWithin(index);
  }

  /**
   * The domain point of the function with a multi-index. At degree 0 it is the centroid.
   *
   * @throws IllegalArgumentException if the index is not one of this basis's
   */
  public double[] domainPoint(int[] index) {
    requireIndex(index);
    return Dense.vector(
        dimension, k -> degree == 0 ? 1.0 / (dimension + 1) : (double) index[k + 1] / degree);
  }

  /** The values of all functions at Cartesian coordinates, which may lie outside the simplex. */
  public double[] values(double[] point) {
    Lengths.require("coordinates", point, dimension);
    double[] values = new double[size()];
    double origin = 1;
    for (int axis = 0; axis < dimension; axis++) {
      origin -= point[axis];
    }
    double[] originPowers = new double[degree + 1];
    originPowers[0] = 1;
    for (int power = 1; power <= degree; power++) {
      originPowers[power] = originPowers[power - 1] * origin;
    }
    fill(values, 0, dimension, degree, 1, point, originPowers);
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
      double[] originPowers) {
    if (axes == 0) {
      values[start] = scale * originPowers[degree];
      return start + 1;
    }
    int next = start;
    double factor = scale;
    for (int last = 0; last <= degree; last++) {
      if (axes == 1) {
        values[next++] = factor * originPowers[degree - last];
      } else {
        next = fill(values, next, axes - 1, degree - last, factor, point, originPowers);
      }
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

  /**
   * Elevation by several degrees, one sparse step after another: Kirby's (3.5).
   *
   * @throws IllegalArgumentException if the degree is lower than this one
   */
  public LinearMap elevationTo(int higherDegree) {
    checkArgument(
        higherDegree >= degree, "degree %s cannot be elevated to %s", degree, higherDegree);
    if (higherDegree == degree) {
      return LinearMap.of(SparseMatrix.identity(size()));
    }
    return new LinearMap(
        IntStream.range(degree, higherDegree).mapToObj(n -> withDegree(n).elevation()).toList());
  }

  /**
   * Elevation by several degrees at once. Its transpose lowers moments, by Andriamaro's (4.39).
   *
   * @throws IllegalArgumentException if the degree is lower than this one
   */
  public SparseMatrix directElevationTo(int higherDegree) {
    checkArgument(
        higherDegree >= degree, "degree %s cannot be elevated to %s", degree, higherDegree);
    SimplexBasis higher = withDegree(higherDegree);
    SparseMatrix.Builder matrix = SparseMatrix.builder(higher.size(), size());
    for (int[] step : withDegree(higherDegree - degree).indices()) {
      for (int[] index : indices()) {
        int[] sum = MultiIndices.sum(index, step);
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
        int row = function * dimension + axis;
        matrix.add(row, number(MultiIndices.raised(lower[function], axis + 1)), degree);
        matrix.add(row, number(MultiIndices.raised(lower[function], 0)), -degree);
      }
    }
    return matrix.build();
  }

  /**
   * From coefficients to those of the derivative along a direction, in the {@link #gradientBasis}.
   */
  public SparseMatrix derivative(double... direction) {
    Lengths.require("components of the direction", direction, dimension);
    SparseMatrix.Builder matrix = SparseMatrix.builder(gradientBasis().size(), size());
    gradient()
        .forEach(
            (row, column, value) ->
                matrix.add(row / dimension, column, direction[row % dimension] * value));
    return matrix.build();
  }

  /** The basis of derivatives: that of one degree less, or this one at degree 0. */
  public SimplexBasis gradientBasis() {
    return withDegree(Math.max(0, degree - 1));
  }

  /**
   * The product of a polynomial in this basis and one in another, in the basis of their summed
   * degrees.
   *
   * @throws IllegalArgumentException if the dimensions differ
   */
  public double[] product(double[] coefficients, SimplexBasis other, double[] otherCoefficients) {
    requireSameSimplex(other);
    requireCoefficients(coefficients);
    other.requireCoefficients(otherCoefficients);
    SimplexBasis target = withDegree(degree + other.degree);
    double[] product = new double[target.size()];
    int[][] own = indices();
    int[][] others = other.indices();
    for (int i = 0; i < own.length; i++) {
      for (int j = 0; j < others.length; j++) {
        int[] sum = MultiIndices.sum(own[i], others[j]);
        product[target.number(sum)] +=
            MultiIndices.productFactor(own[i], others[j]) * coefficients[i] * otherCoefficients[j];
      }
    }
    return product;
  }

  /** The integral of any one function over the unit simplex. */
  public double integral() {
    return 1 / Binomials.rising(degree, dimension);
  }

  void requireCoefficients(double[] coefficients) {
    Lengths.require("coefficients", coefficients, size());
  }

  void requireSameSimplex(SimplexBasis other) {
    checkArgument(other.dimension == dimension, "%s and %s differ in their dimension", this, other);
  }

  private void requireIndex(int[] index) {
    boolean fits = index.length == dimension + 1;
    int sum = 0;
    for (int vertex = 1; vertex < index.length; vertex++) {
      fits &= index[vertex] >= 0;
      sum += index[vertex];
    }
    if (!fits || sum > degree) {
      throw new IllegalArgumentException(Arrays.toString(index) + " is no multi-index of " + this);
    }
  }
}
