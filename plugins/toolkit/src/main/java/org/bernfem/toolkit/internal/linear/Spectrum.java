package org.bernfem.toolkit.internal.linear;

import java.util.ArrayList;
import java.util.List;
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
    double length = Math.sqrt(product.applyAsDouble(start, start));
    if (length == 0) {
      return 0;
    }
    List<double[]> basis = new ArrayList<>();
    DMatrixRMaj hessenberg = new DMatrixRMaj(steps + 1, steps);
    double[] next = start;
    for (int step = 0; step < steps; step++) {
      basis.add(Dense.scaled(1 / length, next));
      next = new double[start.length];
      operator.apply(basis.get(step), next);
      double removed = 0;
      for (int k = 0; k <= step; k++) {
        hessenberg.set(k, step, product.applyAsDouble(next, basis.get(k)));
        Dense.addTo(next, -hessenberg.get(k, step), basis.get(k));
        removed += Math.abs(hessenberg.get(k, step));
      }
      length = Math.sqrt(Math.abs(product.applyAsDouble(next, next)));
      hessenberg.set(step + 1, step, length);
      if (!Double.isFinite(length)) {
        return Double.NaN;
      }
      if (length <= EXHAUSTED * removed) {
        break;
      }
    }
    return largestEigenvalue(CommonOps_DDRM.extract(hessenberg, 0, basis.size(), 0, basis.size()));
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
