package org.bernfem.solvers.internal.direct;

import java.util.Optional;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.solver.Assembly;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.space.internal.continuous.PartSystem;
import org.bernfem.toolkit.internal.linear.MatrixSystem;

/** Static condensation: the unknowns inside each cell are eliminated, and recovered afterwards. */
public record CondensedSolver(CondensedSolver.Settings settings) implements LinearSolver {
  public record Settings(
      @Setting(help = "The solver of what is left; without it, direct.")
          Optional<LinearSolver> solver) {}

  @Override
  public Inverse prepare(LinearSystem system) {
    LinearSolver inner = settings.solver().orElseGet(DirectSolver::new);
    if (!(system instanceof PartSystem cells)) {
      return inner.prepare(system);
    }
    Condensation condensation = new Condensation(cells);
    Assembly skeleton = condensation.skeleton();
    Inverse inverse = inner.prepare(new MatrixSystem(skeleton.matrix(), skeleton::variable));
    return (rightSide, solution) -> {
      double[] onSkeleton = skeleton.collect(solution);
      Convergence convergence = inverse.solve(condensation.condense(rightSide), onSkeleton);
      skeleton.distribute(onSkeleton, solution);
      condensation.recover(rightSide, solution);
      return convergence;
    };
  }
}
