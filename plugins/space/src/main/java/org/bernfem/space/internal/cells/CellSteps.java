package org.bernfem.space.internal.cells;

import java.util.function.Function;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.plan.Reduction;

/**
 * A step for each cell, on the way to a steady state. A stage's step is that of the cell with the
 * tightest bounds, and any other cell takes a multiple that keeps its own.
 */
public final class CellSteps {
  /** Where nothing moves, a cell has no bound. */
  private static final double GREATEST_MULTIPLE = 1e6;

  /** The reciprocals of each cell's bounds. */
  private final CellValues rates;

  private final double[] greatest;

  /** For a number of bounds. It is collective. */
  public CellSteps(DiscreteSpace space, int bounds) {
    rates = new CellValues(space, bounds);
    greatest = new double[bounds];
  }

  /** Where a survey writes a batch's rates. */
  public Region rates(CellProgram cells) {
    return rates.in(cells);
  }

  /** Takes the greatest rates of the mesh, after that survey. */
  public void setGreatest(Reduction maxima) {
    for (int k = 0; k < greatest.length; k++) {
      greatest[k] = Math.max(maxima.get(k), GREATEST_MULTIPLE * Double.MIN_NORMAL);
    }
  }

  /** A cell's step over that of the stage. */
  Function<Loop, Expr> multiple(CellProgram cells) {
    Region own = rates(cells);
    Buffer ofMesh = cells.bindings().parameters(greatest);
    return loop ->
        own
            .readFirst(loop)
            .zip(loop.at(ofMesh).get(0, greatest.length), Expr::over)
            .components()
            .stream()
            .reduce(Expr.of(1 / GREATEST_MULTIPLE), Expr::max)
            .reciprocal();
  }
}
