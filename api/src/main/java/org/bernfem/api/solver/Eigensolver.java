package org.bernfem.api.solver;

import java.util.List;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.plugin.ExtensionPoint;

/** A method for K u = λ M u, where K is semidefinite, M is definite and both are symmetric. */
@ExtensionPoint("eigensolver")
public interface Eigensolver {
  /**
   * The lowest modes whose eigenvalue is not zero, in ascending order and with their multiplicity.
   * It returns fewer only if there are no more. A failure is a {@code ComputationException}.
   */
  List<Mode> solve(Problem problem, int count);

  /** The matrices, without the fixed unknowns. */
  interface Problem {
    SparseMatrix stiffness();

    SparseMatrix mass();

    /** Independent columns that span K's kernel, but for a few fields that the topology adds. */
    SparseMatrix gradients();

    /** A number of the size of the lowest eigenvalue that is not zero, and rather below it. */
    double scale();
  }

  /** An eigenvalue, and its vector with uᵀM u = 1. */
  @SuppressWarnings("ArrayRecordComponent") // The caller owns the array.
  record Mode(double value, double[] vector) {}
}
