package org.bernfem.solvers.internal.preconditioners;

import java.util.Arrays;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.api.solver.Preconditioner;

/** Division by the diagonal. */
public record Jacobi() implements Preconditioner {
  @Override
  public LinearOperator prepare(LinearSystem system) {
    return dividingBy(system.diagonal());
  }

  public static LinearOperator dividingBy(double[] diagonal) {
    double[] inverse = reciprocals(diagonal);
    return (input, output) -> Arrays.setAll(output, k -> inverse[k] * input[k]);
  }

  /** A zero, as at a fixed entry, leaves its entry unscaled. */
  public static double[] reciprocals(double[] diagonal) {
    return Arrays.stream(diagonal).map(entry -> entry == 0 ? 1 : 1 / entry).toArray();
  }
}
