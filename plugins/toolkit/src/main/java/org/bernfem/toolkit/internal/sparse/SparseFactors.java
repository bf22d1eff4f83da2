package org.bernfem.toolkit.internal.sparse;

import java.util.Arrays;
import java.util.function.Consumer;
import org.bernfem.api.ComputationException;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.toolkit.internal.linear.Dense;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * A matrix's inverse by sparse factors: {@link Multifrontal} ones if it is symmetric, else EJML's
 * LU with row pivoting. The matrix is scaled to rows of like size and ordered by {@link
 * NestedDissection} first.
 */
public final class SparseFactors implements LinearOperator {
  private static final int SCALING_SWEEPS = 4;

  private final double[] scales;
  private final Consumer<double[]> solver;

  /** A singular matrix is a {@code ComputationException}. */
  public SparseFactors(SparseMatrix matrix, boolean isSymmetric) {
    scales = scales(matrix);
    if (isSymmetric || scales.length == 0) {
      Multifrontal factors = new Multifrontal(matrix, scales);
      if (!factors.isRegular()) {
        throw singular();
      }
      solver = factors::solve;
    } else {
      solver = lu(matrix, NestedDissection.order(matrix));
    }
  }

  /** Ruiz, "A scaling algorithm to equilibrate both rows and columns norms in matrices" (2001). */
  private static double[] scales(SparseMatrix matrix) {
    double[] scales = Dense.filled(matrix.rowCount(), 1);
    for (int sweep = 0; sweep < SCALING_SWEEPS; sweep++) {
      double[] largest = new double[scales.length];
      matrix.forEach(
          (row, column, value) ->
              largest[row] =
                  Math.max(largest[row], Math.abs(scales[row] * value * scales[column])));
      if (!Arrays.stream(largest).allMatch(entry -> entry > 0 && Double.isFinite(entry))) {
        throw singular();
      }
      Arrays.setAll(scales, row -> scales[row] / Math.sqrt(largest[row]));
    }
    return scales;
  }

  private static ComputationException singular() {
    return new ComputationException(
        "the matrix is singular, or not finite; check that no coefficient vanishes, that the boundaries fix the solution, and a nonlinear problem's first guess in [initial]");
  }

  private Consumer<double[]> lu(SparseMatrix matrix, int[] order) {
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> factors =
        LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    if (!factors.setA(reordered(matrix, order))) {
      throw singular();
    }
    return vector -> {
      DMatrixRMaj rightSide = new DMatrixRMaj(order.length, 1);
      DMatrixRMaj solution = new DMatrixRMaj(order.length, 1);
      Arrays.setAll(rightSide.data, k -> vector[order[k]]);
      factors.solve(rightSide, solution);
      for (int k = 0; k < order.length; k++) {
        vector[order[k]] = solution.data[k];
      }
    };
  }

  private DMatrixSparseCSC reordered(SparseMatrix matrix, int[] order) {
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
    Arrays.setAll(output, row -> scales[row] * input[row]);
    solver.accept(output);
    Dense.multiply(output, scales);
  }

  /** The solution, in a new array. */
  public double[] solve(double[] rightSide) {
    return Dense.image(this, rightSide);
  }
}
