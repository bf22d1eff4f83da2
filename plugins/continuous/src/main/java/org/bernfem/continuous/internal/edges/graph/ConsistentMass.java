package org.bernfem.continuous.internal.edges.graph;

import org.bernfem.api.formula.Vec;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.toolkit.internal.linear.Chebyshev;

/**
 * Products and solves with the consistent mass matrix, on the edges. All methods are collective.
 */
public final class ConsistentMass {
  private static final double TOLERANCE = 1e-13;

  private final Nodes nodes;
  private final Table solution;
  private final Table given;
  private final Table direction;

  /** The consistent less the lumped matrix, times the solution. */
  private final Table defect;

  private final double[] weights = new double[2];
  private final Chebyshev iteration;
  private final Runnable findDefect;
  private final Runnable step;
  private final Runnable sharing;

  public ConsistentMass(Nodes nodes, Edges edges, int width) {
    this.nodes = nodes;
    solution = nodes.table(width);
    given = nodes.table(width);
    direction = nodes.table(width);
    defect = nodes.table(width);
    // The least eigenvalue over the lumped matrix is 3^-d on a box, and less on a distorted one.
    iteration =
        Chebyshev.reaching(TOLERANCE, Math.pow(3, -nodes.services().mesh().dimension()) / 2, 1);
    findDefect = edges.summing("mass differences", defect, draft -> differences(draft, edges));
    step = nodes.kernel("mass solve", this::writeStep);
    sharing = nodes.sharing(solution);
  }

  private Vec differences(ItemKernel.Draft draft, Edges edges) {
    Vec term = edges.difference(draft, solution).negated().times(edges.geometry(draft).mass());
    return term.concat(term.negated());
  }

  private void writeStep(ItemKernel.Draft draft) {
    Vec own = draft.read(solution);
    Vec remainder = draft.read(given).minus(own);
    Vec residual = remainder.minus(draft.read(defect).over(draft.read(nodes.masses()).get(0)));
    Vec factors = draft.parameters(weights);
    Vec next = draft.read(direction).times(factors.get(0)).plus(residual.times(factors.get(1)));
    draft.write(direction, next);
    draft.write(solution, own.plus(next));
  }

  /** What {@link #solve} leaves. */
  public Table solution() {
    return solution;
  }

  /** Finds the function whose moments are the lumped masses times some values. */
  public void solve(Table lumpedSolution) {
    given.copy(lumpedSolution);
    solution.copy(lumpedSolution);
    direction.clear();
    sharing.run();
    for (Chebyshev.Step next : iteration.steps()) {
      findDefect.run();
      weights[0] = next.ofDirection();
      weights[1] = next.ofResidual();
      step.run();
      sharing.run();
    }
  }

  /** The L2 norm of all columns together. */
  public double norm(Table values) {
    solution.copy(values);
    sharing.run();
    findDefect.run();
    double square = 0;
    for (int node = 0; node < nodes.activeCount(); node++) {
      for (int column = 0; column < solution.width() && nodes.isOwned(node); column++) {
        double value = solution.get(node, column);
        square += value * (nodes.masses().get(node, 0) * value + defect.get(node, column));
      }
    }
    return Math.sqrt(new AllRanks(nodes.services().ranks()).sum(square));
  }
}
