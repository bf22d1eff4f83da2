package org.bernfem.solvers.internal.preconditioners;

import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.api.solver.Preconditioner;

/** The identity. */
public record Unpreconditioned() implements Preconditioner {
  @Override
  public LinearOperator prepare(LinearSystem system) {
    return (input, output) -> System.arraycopy(input, 0, output, 0, input.length);
  }
}
