package org.bernfem.solvers.internal.schwarz;

import org.bernfem.api.plugin.Cite;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.api.solver.Preconditioner;
import org.bernfem.space.internal.continuous.CellSystem;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Algorithm 9 of Ainsworth, Jiang and Sánchez. For a mass matrix its condition number is bounded in
 * the mesh size and the degree; for M + cS it grows at most like c p⁴ / h².
 */
@Cite(
    "Ainsworth, Jiang and Sánchez, \"An O(p³) hp-version FEM in two dimensions: preconditioning and post-processing\"")
public final class Schwarz implements Preconditioner {
  private final SchwarzSpaces.Cache cache = new SchwarzSpaces.Cache();

  @Override
  public LinearOperator prepare(LinearSystem system) {
    CellSystem cells = SchwarzSpaces.requireFit("the preconditioner 'schwarz'", system);
    SchwarzSpaces spaces = cache.of(cells);
    return (input, output) -> {
      double[] interior = spaces.solveInterior(input);
      double[] extended =
          spaces.extend(spaces.solveSkeleton(spaces.condense(input, interior), cells));
      System.arraycopy(extended, 0, output, 0, output.length);
      Dense.addTo(output, 1, spaces.scaledToCells(interior));
    };
  }
}
