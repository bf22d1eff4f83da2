package org.bernfem.solvers.internal.direct;

import org.bernfem.api.solver.Assembly;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.solvers.internal.krylov.Iteration;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.sparse.SparseFactors;

/** Solves by {@link SparseFactors}, and refines the solution while its true residual falls. */
public record DirectSolver() implements LinearSolver {
  private static final double TOLERANCE = 1e-14;
  private static final int MOST_REFINEMENTS = 10;

  @Override
  public Inverse prepare(LinearSystem system) {
    Assembly assembly = system.assemble();
    LinearOperator inverse =
        assembly.distributed(new SparseFactors(assembly.matrix(), system.isSymmetric()));
    Iteration.Cycle refinement =
        (residual, solution, monitor) -> {
          Dense.addTo(solution, 1, Dense.image(inverse, residual));
          monitor.goesOnAfter(0);
        };
    return new Iteration(
        "the direct solver", system, system, TOLERANCE, MOST_REFINEMENTS, refinement);
  }
}
