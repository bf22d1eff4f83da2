package org.bernfem.solvers;

import java.util.stream.IntStream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.kernel.SparseMatrix;
import org.bernfem.api.solver.Assembly;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.api.solver.Preconditioner;

/** Incomplete LU factors on the matrix's own pattern (Meijerink and van der Vorst 1977). */
record Ilu() implements Preconditioner {
  @Override
  public LinearOperator prepare(LinearSystem system) {
    Assembly assembly = system.assemble();
    return assembly.distributed(new Factors(assembly.matrix()));
  }

  /** L, without its unit diagonal, and U, in place of the matrix's entries. */
  private static final class Factors implements LinearOperator {
    private final SparseMatrix pattern;
    private final double[][] values;
    private final int[] diagonals;

    Factors(SparseMatrix matrix) {
      pattern = matrix;
      values = new double[matrix.rowCount()][];
      diagonals = new int[matrix.rowCount()];
      double[] spread = new double[matrix.rowCount()];
      for (int row = 0; row < values.length; row++) {
        eliminate(row, spread);
      }
    }

    /** Fill lands in entries of the spread row that are not read back. */
    private void eliminate(int row, double[] spread) {
      int length = pattern.length(row);
      for (int k = 0; k < length; k++) {
        spread[pattern.column(row, k)] = pattern.value(row, k);
      }
      int k = 0;
      for (; k < length && pattern.column(row, k) < row; k++) {
        int pivot = pattern.column(row, k);
        spread[pivot] /= values[pivot][diagonals[pivot]];
        for (int l = diagonals[pivot] + 1; l < values[pivot].length; l++) {
          spread[pattern.column(pivot, l)] -= spread[pivot] * values[pivot][l];
        }
      }
      if (k == length
          || pattern.column(row, k) != row
          || spread[row] == 0
          || !Double.isFinite(spread[row])) {
        throw new ComputationException(
            "the preconditioner 'ilu' meets a zero pivot in row "
                + (row + 1)
                + "; take another, or the solver 'direct'");
      }
      diagonals[row] = k;
      values[row] =
          IntStream.range(0, length).mapToDouble(l -> spread[pattern.column(row, l)]).toArray();
    }

    @Override
    public void apply(double[] input, double[] output) {
      for (int row = 0; row < values.length; row++) {
        output[row] = input[row] - partialProduct(row, 0, diagonals[row], output);
      }
      for (int row = values.length - 1; row >= 0; row--) {
        output[row] -= partialProduct(row, diagonals[row] + 1, values[row].length, output);
        output[row] /= values[row][diagonals[row]];
      }
    }

    private double partialProduct(int row, int start, int end, double[] vector) {
      double sum = 0;
      for (int k = start; k < end; k++) {
        sum += values[row][k] * vector[pattern.column(row, k)];
      }
      return sum;
    }
  }
}
