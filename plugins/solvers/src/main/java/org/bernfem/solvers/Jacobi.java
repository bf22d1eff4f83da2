package org.bernfem.solvers;

import java.util.Arrays;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.api.solver.Preconditioner;

/** Division by the diagonal. */
record Jacobi() implements Preconditioner {
  @Override
  public LinearOperator prepare(LinearSystem system) {
    double[] inverse = reciprocals(system.diagonal());
    return (input, output) -> Arrays.setAll(output, k -> inverse[k] * input[k]);
  }

  /** A zero, as at a fixed entry, leaves its entry unscaled. */
  static double[] reciprocals(double[] diagonal) {
    return Arrays.stream(diagonal).map(entry -> entry == 0 ? 1 : 1 / entry).toArray();
  }
}
