package org.bernfem.solvers.internal.schwarz;

import java.util.Arrays;
import org.bernfem.api.InputException;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.solvers.internal.krylov.CgSolver;
import org.bernfem.solvers.internal.krylov.Iteration;
import org.bernfem.solvers.internal.krylov.KrylovSettings;
import org.bernfem.solvers.internal.preconditioners.Jacobi;
import org.bernfem.space.internal.continuous.CellSystem;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Algorithm 11 of Ainsworth, Jiang and Sánchez: the interiors of a mass matrix are eliminated
 * exactly and without a matrix, and conjugate gradients solve for the rest.
 */
@Cite(
    "Ainsworth, Jiang and Sánchez, \"An O(p³) hp-version FEM in two dimensions: preconditioning and post-processing\"")
public final class SchurSolver implements LinearSolver {
  private static final String NAME = "the solver 'schwarz-schur'";

  record Settings(
      @Setting(
              help = KrylovSettings.TOLERANCE_HELP,
              byDefault = KrylovSettings.TOLERANCE,
              above = 0,
              atMost = 1)
          double tolerance,
      @Setting(help = "The most iterations of one solve.", byDefault = "1000", atLeast = 1)
          int maxIterations) {}

  private final Settings settings;
  private final SchwarzSpaces.Cache cache = new SchwarzSpaces.Cache();

  SchurSolver(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Inverse prepare(LinearSystem system) {
    CellSystem cells = SchwarzSpaces.requireFit(NAME, system);
    if (!cells.isMass()) {
      throw new InputException(
          NAME
              + " takes only mass matrices on straight triangles, as an explicit integrator has them; for others, take the solver 'cg' with the preconditioner 'schwarz'");
    }
    SchwarzSpaces spaces = cache.of(cells);
    LinearOperator complement =
        (input, output) -> {
          cells.apply(spaces.extend(input), output);
          spaces.restrictedToSkeleton(output);
        };
    LinearOperator preconditioner =
        (input, output) ->
            System.arraycopy(spaces.solveSkeleton(input, cells), 0, output, 0, output.length);
    double[] inverseDensities = inverseDensities(cells, spaces);
    Iteration.Cycle cycle = CgSolver.cycle(complement, cells, preconditioner);
    Inverse inverse =
        new Iteration(
            "schwarz-schur",
            complement,
            cells,
            settings.tolerance(),
            settings.maxIterations(),
            cycle);
    return (rightSide, solution) -> {
      double[] interior = spaces.solveInterior(rightSide);
      double[] condensed = spaces.condense(rightSide, interior);
      cells.clearFixed(condensed);
      Convergence convergence = inverse.solve(condensed, spaces.restrictedToSkeleton(solution));
      double[] extended = spaces.extend(solution);
      Arrays.setAll(solution, k -> extended[k] + inverseDensities[k] * interior[k]);
      return convergence;
    };
  }

  /** Inside each cell, the reference mass matrix over the system's. */
  private static double[] inverseDensities(CellSystem system, SchwarzSpaces spaces) {
    double[] ones = Dense.filled(system.size(), 1);
    double[] ratios = Jacobi.reciprocals(Dense.image(system, ones));
    Dense.multiply(ratios, spaces.timesMass(ones));
    return ratios;
  }
}
