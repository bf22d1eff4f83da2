package org.bernfem.solvers.internal.preconditioners;

import java.util.Arrays;
import org.bernfem.api.ComputationException;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.solver.Assembly;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.api.solver.Preconditioner;

/** Incomplete LU factors on the matrix's own pattern (Meijerink and van der Vorst 1977). */
public record Ilu() implements Preconditioner {
  @Override
  public LinearOperator prepare(LinearSystem system) {
    Assembly assembly = system.assemble();
    return assembly.distributed(new Factors(assembly.matrix()));
  }

  /** L, without its unit diagonal, and U, in place of the matrix's entries. */
  private static final class Factors implements LinearOperator {
    private final int[][] columns;
    private final double[][] values;
    private final int[] diagonals;

    Factors(SparseMatrix matrix) {
      columns = new int[matrix.rowCount()][];
      values = new double[matrix.rowCount()][];
      diagonals = new int[matrix.rowCount()];
      double[] spread = new double[matrix.rowCount()];
      for (int row = 0; row < values.length; row++) {
        eliminate(matrix, row, spread);
      }
    }

    /** Fill lands in entries of the spread row that are not read back. */
    private void eliminate(SparseMatrix matrix, int row, double[] spread) {
      int length = matrix.length(row);
      int[] own = new int[length];
      for (int k = 0; k < length; k++) {
        own[k] = matrix.column(row, k);
        spread[own[k]] = matrix.value(row, k);
      }
      // The rows of one node have the same columns.
      columns[row] = row > 0 && Arrays.equals(own, columns[row - 1]) ? columns[row - 1] : own;
      int k = 0;
      for (; k < length && own[k] < row; k++) {
        int pivot = own[k];
        int[] pivotColumns = columns[pivot];
        double[] pivotValues = values[pivot];
        double factor = spread[pivot] / pivotValues[diagonals[pivot]];
        spread[pivot] = factor;
        for (int l = diagonals[pivot] + 1; l < pivotValues.length; l++) {
          spread[pivotColumns[l]] -= factor * pivotValues[l];
        }
      }
      if (k == length || own[k] != row || spread[row] == 0 || !Double.isFinite(spread[row])) {
        throw new ComputationException(
            "the preconditioner 'ilu' meets a zero pivot in row "
                + (row + 1)
                + "; take another, or the solver 'direct'");
      }
      diagonals[row] = k;
      values[row] = new double[length];
      Arrays.setAll(values[row], l -> spread[own[l]]);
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
      int[] rowColumns = columns[row];
      double[] rowValues = values[row];
      double sum = 0;
      for (int k = start; k < end; k++) {
        sum += rowValues[k] * vector[rowColumns[k]];
      }
      return sum;
    }
  }
}
