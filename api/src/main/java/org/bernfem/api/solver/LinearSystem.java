package org.bernfem.api.solver;

/**
 * A square matrix, known by its action. On several ranks a vector holds this rank's share, and all
 * methods but {@link #size} are collective. Vectors are combined entry by entry. Entries that a
 * boundary condition fixes are zero in all of them.
 */
public interface LinearSystem extends LinearOperator {
  /** The length of a vector on this rank. */
  int size();

  /** The Euclidean product, which is the same on all ranks. */
  double dot(double[] first, double[] second);

  /**
   * Whether the matrix equals its transpose, up to round-off. Solvers rely on a true; it need not
   * be definite.
   */
  boolean isSymmetric();

  /** The diagonal. A system that stores no matrix may take each coefficient's mean in a cell. */
  double[] diagonal();

  /** Computes the matrix. */
  Assembly assemble();

  default double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }
}
