package org.bernfem.api.solver;

import org.bernfem.api.linear.SparseMatrix;

/** The matrix of a {@link LinearSystem}'s free unknowns. Every rank holds all of it. */
public interface Assembly {
  SparseMatrix matrix();

  /** The variable that a row belongs to. Rows of different variables have different units. */
  int variable(int row);

  /** A system's vector, with one entry for each row. It is collective. */
  double[] collect(double[] vector);

  /** The reverse of {@link #collect}. Entries without a row become zero. */
  void distribute(double[] byRow, double[] vector);

  /** An operator on rows, as one on the system's vectors. */
  default LinearOperator distributed(LinearOperator onRows) {
    return (input, output) -> {
      double[] image = new double[matrix().rowCount()];
      onRows.apply(collect(input), image);
      distribute(image, output);
    };
  }
}
