package org.bernfem.toolkit.internal.linear;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.bernfem.api.solver.LinearOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Estimates the ends of an operator's spectrum by Arnoldi's method. */
public final class Spectrum {
  /** A new direction that is this much shorter than its image lies in the space so far. */
  private static final double EXHAUSTED = 1e-10;

  private Spectrum() {}

  /**
   * The largest magnitude among the Ritz values. It approaches the spectral radius from below if
   * the operator is self-adjoint in the product, and is not a number if an image is not finite.
   */
  public static double radius(
      LinearOperator operator,
      ToDoubleBiFunction<double[], double[]> product,
      double[] start,
      int steps) {
    Arnoldi arnoldi = new Arnoldi(operator, product, start.clone());
    if (arnoldi.nextLength() == 0) {
      return 0;
    }
    DMatrixRMaj hessenberg = new DMatrixRMaj(steps + 1, steps);
    for (int step = 0; step < steps; step++) {
      double[] column = arnoldi.step();
      for (int row = 0; row < column.length; row++) {
        hessenberg.set(row, step, column[row]);
      }
      if (!Double.isFinite(arnoldi.nextLength())) {
        return Double.NaN;
      }
      double removed = Arrays.stream(column, 0, step + 1).map(Math::abs).sum();
      if (arnoldi.nextLength() <= EXHAUSTED * removed) {
        break;
      }
    }
    return largestEigenvalue(
        CommonOps_DDRM.extract(hessenberg, 0, arnoldi.size(), 0, arnoldi.size()));
  }

  private static double largestEigenvalue(DMatrixRMaj matrix) {
    EigenDecomposition_F64<DMatrixRMaj> solver =
        DecompositionFactory_DDRM.eig(matrix.numRows, false, false);
    if (!solver.decompose(matrix.copy())) {
      // Any norm bounds the eigenvalues.
      return NormOps_DDRM.inducedP1(matrix);
    }
    return IntStream.range(0, matrix.numRows)
        .mapToDouble(k -> solver.getEigenvalue(k).getMagnitude())
        .max()
        .orElseThrow();
  }
}
