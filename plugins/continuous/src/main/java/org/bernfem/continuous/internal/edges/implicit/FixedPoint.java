package org.bernfem.continuous.internal.edges.implicit;

import java.util.Arrays;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.solver.Convergence;
import org.bernfem.continuous.internal.edges.graph.ItemKernel;
import org.bernfem.continuous.internal.edges.rate.EdgeRate;
import org.bernfem.continuous.internal.edges.rate.EdgeSpace;
import org.bernfem.continuous.internal.edges.rate.LowOrderRate;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.toolkit.internal.linear.Sweeps;

/**
 * Solves a backward Euler step by the map Ψ of Moujaes and Kuzmin, (10) and (20). Each iterate is a
 * convex combination of physical states and conserves. Long steps make it slow.
 */
public final class FixedPoint {
  private final EdgeSpace space;
  private final LowOrderRate lowOrder;
  private final Sweeps sweeps;
  private final Table known;
  private final Table defects;

  /** The step, then the share of the defect that an iteration adds. */
  private final double[] weights = new double[2];

  private final double[] sizes = new double[2];
  private final Runnable update;

  FixedPoint(EdgeSpace space, EdgeRate rate, ImplicitSettings settings) {
    this.space = space;
    sweeps =
        new Sweeps(
            settings.tolerance(),
            settings.maxSteps() + 1L,
            "the fixed-point iteration did not reach its tolerance within max_steps; try a smaller step");
    lowOrder = rate.lowOrder();
    known = space.nodes().table(space.width());
    defects = space.nodes().table(2);
    update = space.kernel("fixed point", draft -> writeUpdate(draft, rate.rates()));
  }

  private void writeUpdate(ItemKernel.Draft draft, Table rates) {
    Vec state = draft.read(space.state());
    Vec factors = draft.parameters(weights);
    Vec defect = draft.read(known).plus(draft.read(rates).times(factors.get(0))).minus(state);
    draft.write(space.state(), state.plus(defect.times(factors.get(1))));
    draft.write(defects, Vec.of(defect.norm(), state.norm()));
  }

  /**
   * Iterates on the space's state. It is collective.
   *
   * @param findRates computes the rates of that state
   */
  public Convergence solve(double[] start, double stepSize, Runnable findRates) {
    known.show(start);
    return sweeps.run(() -> takeSweep(stepSize, 1, findRates));
  }

  /** The same for rates that change so steeply with the state that full sweeps may cycle. */
  public Convergence solveDamped(
      double[] start, double stepSize, Runnable findRates, String advice) {
    known.show(start);
    Damping damping = new Damping();
    return new Sweeps(sweeps.tolerance(), sweeps.most(), sweeps.failure() + advice)
        .run(() -> damping.after(takeSweep(stepSize, damping.share(), findRates)));
  }

  private double takeSweep(double stepSize, double share, Runnable findRates) {
    findRates.run();
    // The greatest s / (1 + s) that (9) allows.
    weights[0] = stepSize;
    weights[1] = share / (1 + stepSize / lowOrder.stepBound());
    update.run();
    space.shareState();
    Arrays.setAll(sizes, column -> space.greatest(defects, column, 1));
    space.services().ranks().max(sizes);
    return Sweeps.relative(sizes[0], sizes[1]);
  }
}
