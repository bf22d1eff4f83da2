package org.bernfem.toolkit.internal.linear;

import java.util.function.IntUnaryOperator;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.solver.Assembly;
import org.bernfem.api.solver.LinearSystem;

/** A sparse matrix as a linear system, which every rank holds whole. */
public record MatrixSystem(SparseMatrix matrix, IntUnaryOperator variables)
    implements LinearSystem, Assembly {
  private static final double SYMMETRY_TOLERANCE = 1e-10;

  /** The system of a square matrix whose rows all belong to one variable. */
  public MatrixSystem(SparseMatrix matrix) {
    this(matrix, row -> 0);
  }

  public MatrixSystem {
    if (matrix.rowCount() != matrix.columnCount()) {
      throw new IllegalArgumentException("the matrix is not square");
    }
  }

  @Override
  public int size() {
    return matrix.rowCount();
  }

  @Override
  public void apply(double[] input, double[] output) {
    matrix.apply(input, output);
  }

  @Override
  public double dot(double[] first, double[] second) {
    return Dense.dot(first, second);
  }

  @Override
  public boolean isSymmetric() {
    double[] diagonal = diagonal();
    for (int row = 0; row < size(); row++) {
      for (int k = 0; k < matrix.length(row); k++) {
        int column = matrix.column(row, k);
        double scale = Math.sqrt(Math.abs(diagonal[row] * diagonal[column]));
        if (Math.abs(matrix.value(row, k) - matrix.get(column, row)) > SYMMETRY_TOLERANCE * scale) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public double[] diagonal() {
    return Dense.vector(size(), row -> matrix.get(row, row));
  }

  @Override
  public Assembly assemble() {
    return this;
  }

  @Override
  public int variable(int row) {
    return variables.applyAsInt(row);
  }

  @Override
  public double[] collect(double[] vector) {
    return vector.clone();
  }

  @Override
  public void distribute(double[] byRow, double[] vector) {
    System.arraycopy(byRow, 0, vector, 0, vector.length);
  }
}
