package org.bernfem.toolkit.internal.linear;

import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Inverses of small dense matrices, by the factorisations of EJML. */
public final class DenseFactors {
  private DenseFactors() {}

  /** The inverse of a regular matrix. */
  public static double[][] inverse(double[][] matrix) {
    DMatrixRMaj inverse = new DMatrixRMaj(matrix);
    if (!CommonOps_DDRM.invert(inverse)) {
      throw new IllegalArgumentException("the matrix is singular");
    }
    return inverse.get2DData();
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
    return factor.get2DData();
  }
}
