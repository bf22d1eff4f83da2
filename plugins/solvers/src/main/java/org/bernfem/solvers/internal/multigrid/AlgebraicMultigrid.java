package org.bernfem.solvers.internal.multigrid;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.ComputationException;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.MatrixSystem;
import org.bernfem.toolkit.internal.sparse.SparseFactors;

/**
 * One W-cycle of smoothed aggregation (Vaněk, Mandel and Brezina 1996), with symmetric Gauss-Seidel
 * sweeps. It suits matrices that send each variable's constants nearly to zero.
 */
final class AlgebraicMultigrid implements LinearOperator {
  private static final int LARGEST_DIRECT = 600;

  /** Coarsening less than this leaves too little to gain from visiting the next level twice. */
  private static final int W_CYCLE_RATIO = 4;

  private final SparseMatrix matrix;
  private final LinearOperator cycle;
  private final double[] diagonal;

  AlgebraicMultigrid(SparseMatrix matrix, IntUnaryOperator variableOfRow, boolean isSymmetric) {
    this.matrix = matrix;
    diagonal = new MatrixSystem(matrix).diagonal();
    cycle =
        matrix.rowCount() <= LARGEST_DIRECT
            ? new SparseFactors(matrix, isSymmetric)
            : twoLevels(variableOfRow, isSymmetric);
  }

  private LinearOperator twoLevels(IntUnaryOperator variableOfRow, boolean isSymmetric) {
    if (Arrays.stream(diagonal).anyMatch(entry -> entry == 0)) {
      throw new ComputationException(
          "multigrid meets a zero on the matrix's diagonal; take the solver 'direct'");
    }
    Aggregation aggregation = new Aggregation(matrix, variableOfRow);
    SparseMatrix prolongation = aggregation.prolongation();
    SparseMatrix restriction = prolongation.transposed();
    SparseMatrix coarse = restriction.times(matrix.times(prolongation));
    LinearOperator below = new AlgebraicMultigrid(coarse, aggregation.variables(), isSymmetric);
    boolean visitsTwice =
        coarse.rowCount() > LARGEST_DIRECT
            && W_CYCLE_RATIO * coarse.rowCount() <= matrix.rowCount();
    double[] spare = new double[matrix.rowCount()];
    return (input, output) -> {
      Arrays.fill(output, 0);
      smooth(input, output);
      Arrays.setAll(spare, row -> input[row] - matrix.rowTimes(row, output));
      double[] residual = restriction.apply(spare);
      double[] correction = Dense.image(below, residual);
      if (visitsTwice) {
        double[] left = Dense.plus(residual, -1, coarse.apply(correction));
        Dense.addTo(correction, 1, Dense.image(below, left));
      }
      prolongation.apply(correction, spare);
      Dense.addTo(output, 1, spare);
      smooth(input, output);
    };
  }

  private void smooth(double[] rightSide, double[] solution) {
    for (int row = 0; row < solution.length; row++) {
      solution[row] += (rightSide[row] - matrix.rowTimes(row, solution)) / diagonal[row];
    }
    for (int row = solution.length - 1; row >= 0; row--) {
      solution[row] += (rightSide[row] - matrix.rowTimes(row, solution)) / diagonal[row];
    }
  }

  @Override
  public void apply(double[] input, double[] output) {
    cycle.apply(input, output);
  }
}
