package org.bernfem.toolkit.linear;

import java.util.Arrays;
import org.bernfem.api.ComputationException;
import org.bernfem.api.kernel.SparseMatrix;
import org.bernfem.api.solver.LinearOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * A matrix's inverse by EJML's sparse factors: Cholesky's if it is positive definite, else LU with
 * row pivoting. The matrix is scaled to rows of like size and ordered by {@link NestedDissection}
 * first.
 */
public final class SparseFactors implements LinearOperator {
  private final int[] order;
  private final double[] scales;
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> factors;

  public SparseFactors(SparseMatrix matrix, boolean isSymmetric) {
    order = NestedDissection.order(matrix);
    scales = new double[order.length];
    matrix.forEach((row, column, value) -> scales[row] = Math.max(scales[row], Math.abs(value)));
    if (!Arrays.stream(scales).allMatch(largest -> largest > 0 && Double.isFinite(largest))) {
      throw singular();
    }
    Arrays.setAll(scales, row -> 1 / Math.sqrt(scales[row]));
    DMatrixSparseCSC reordered = reordered(matrix);
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> cholesky =
        LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
    if (order.length == 0 || (isSymmetric && cholesky.setA(reordered))) {
      factors = cholesky;
    } else {
      factors = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
      if (!factors.setA(reordered)) {
        throw singular();
      }
    }
  }

  private static ComputationException singular() {
    return new ComputationException(
        "the matrix is singular, or not finite; check that no coefficient vanishes, that the boundaries fix the solution, and a nonlinear problem's first guess in [initial]");
  }

  private DMatrixSparseCSC reordered(SparseMatrix matrix) {
    int[] place = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      place[order[k]] = k;
    }
    DMatrixSparseCSC result =
        new DMatrixSparseCSC(order.length, order.length, Math.toIntExact(matrix.entryCount()));
    int[] filled = new int[order.length];
    matrix.forEach((row, column, value) -> filled[place[column]]++);
    result.histogramToStructure(filled);
    System.arraycopy(result.col_idx, 0, filled, 0, filled.length);
    for (int row : order) {
      for (int k = 0; k < matrix.length(row); k++) {
        int column = matrix.column(row, k);
        int entry = filled[place[column]]++;
        result.nz_rows[entry] = place[row];
        result.nz_values[entry] = scales[row] * matrix.value(row, k) * scales[column];
      }
    }
    result.indicesSorted = true;
    return result;
  }

  @Override
  public void apply(double[] input, double[] output) {
    if (order.length == 0) {
      return;
    }
    DMatrixRMaj rightSide = new DMatrixRMaj(order.length, 1);
    DMatrixRMaj solution = new DMatrixRMaj(order.length, 1);
    Arrays.setAll(rightSide.data, k -> scales[order[k]] * input[order[k]]);
    factors.solve(rightSide, solution);
    for (int k = 0; k < order.length; k++) {
      output[order[k]] = scales[order[k]] * solution.data[k];
    }
  }
}
