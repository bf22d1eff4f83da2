package org.bernfem.toolkit.internal.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Small dense matrices, stored by rows. */
public final class Dense {
  private Dense() {}

  /** The inverse of a regular matrix. */
  public static double[][] inverse(double[][] matrix) {
    DMatrixRMaj inverse = new DMatrixRMaj(matrix);
    if (!CommonOps_DDRM.invert(inverse)) {
      throw new IllegalArgumentException("the matrix is singular");
    }
    return rows(inverse);
  }

  /** The matrix that takes a right side to its least-squares solution, for independent columns. */
  public static double[][] leastSquares(double[][] matrix) {
    LinearSolverDense<DMatrixRMaj> solver =
        LinearSolverFactory_DDRM.qr(matrix.length, matrix[0].length);
    solver.setA(new DMatrixRMaj(matrix));
    DMatrixRMaj solutions = new DMatrixRMaj(matrix[0].length, matrix.length);
    solver.solve(CommonOps_DDRM.identity(matrix.length), solutions);
    return solutions.get2DData();
  }

  /** The entries, row after row. */
  public static double[] flat(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
  }

  public static double[][] product(double[][] left, double[][] right) {
    return rows(CommonOps_DDRM.mult(new DMatrixRMaj(left), new DMatrixRMaj(right), null));
  }

  public static double[][] transposed(double[][] matrix) {
    return rows(CommonOps_DDRM.transpose(new DMatrixRMaj(matrix), null));
  }

  public static double[] apply(double[][] matrix, double[] vector) {
    double[] image = new double[matrix.length];
    Arrays.setAll(image, row -> dot(matrix[row], vector));
    return image;
  }

  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int k = 0; k < left.length; k++) {
      sum += left[k] * right[k];
    }
    return sum;
  }

  public static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** A new vector: {@code base + factor increment}. */
  public static double[] plus(double[] base, double factor, double[] increment) {
    double[] sum = new double[base.length];
    Arrays.setAll(sum, k -> base[k] + factor * increment[k]);
    return sum;
  }

  /** Adds a multiple of one vector to another. */
  public static void addTo(double[] sum, double factor, double[] increment) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += factor * increment[k];
    }
  }

  /** Multiplies a vector by another, entry by entry. */
  public static void multiply(double[] vector, double[] factors) {
    for (int k = 0; k < vector.length; k++) {
      vector[k] *= factors[k];
    }
  }

  public static double[] scaled(double factor, double[] vector) {
    double[] scaled = new double[vector.length];
    Arrays.setAll(scaled, k -> factor * vector[k]);
    return scaled;
  }

  /** Factors a symmetric positive definite matrix, and returns a solver for one thread. */
  public static UnaryOperator<double[]> cholesky(double[][] matrix) {
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(matrix.length);
    if (!solver.setA(new DMatrixRMaj(matrix))) {
      throw new IllegalArgumentException("the matrix is not positive definite");
    }
    return rightSide -> {
      DMatrixRMaj solution = new DMatrixRMaj(rightSide.length, 1);
      solver.solve(new DMatrixRMaj(rightSide), solution);
      return solution.data;
    };
  }

  /**
   * The lower triangular G for which GᵀG is the inverse of a symmetric positive definite matrix.
   */
  public static double[][] inverseCholeskyFactor(double[][] matrix) {
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky =
        DecompositionFactory_DDRM.chol(matrix.length, true);
    if (!cholesky.decompose(new DMatrixRMaj(matrix))) {
      throw new IllegalArgumentException("the matrix is not positive definite");
    }
    DMatrixRMaj factor = cholesky.getT(null);
    TriangularSolver_DDRM.invertLower(factor.data, matrix.length);
    return rows(factor);
  }

  /** The eigenpairs of a symmetric matrix, by ascending eigenvalue. */
  public static List<Eigenpair> eigenpairs(double[][] symmetric) {
    EigenDecomposition_F64<DMatrixRMaj> solver =
        DecompositionFactory_DDRM.eig(symmetric.length, true, true);
    if (!solver.decompose(new DMatrixRMaj(symmetric))) {
      throw new IllegalArgumentException("the eigenvalues do not converge");
    }
    return IntStream.range(0, symmetric.length)
        .mapToObj(
            k ->
                new Eigenpair(
                    solver.getEigenvalue(k).real,
                    Objects.requireNonNull(solver.getEigenVector(k)).data))
        .sorted(Comparator.comparingDouble(Eigenpair::value))
        .toList();
  }

  private static double[][] rows(DMatrixRMaj matrix) {
    double[][] rows = new double[matrix.numRows][];
    int width = matrix.numCols;
    Arrays.setAll(rows, row -> Arrays.copyOfRange(matrix.data, row * width, (row + 1) * width));
    return rows;
  }

  /** An eigenvalue and a unit eigenvector. */
  public static final class Eigenpair {
    private final double value;
    private final double[] vector;

    private Eigenpair(double value, double[] vector) {
      this.value = value;
      this.vector = vector;
    }

    public double value() {
      return value;
    }

    public double[] vector() {
      return vector.clone();
    }
  }
}
