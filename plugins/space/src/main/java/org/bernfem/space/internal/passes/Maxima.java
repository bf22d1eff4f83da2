package org.bernfem.space.internal.passes;

import java.util.List;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Reduction;
import org.bernfem.space.internal.cells.CellProgram;

/** The greatest values of some quantities over the mesh. A NaN is ignored. */
public final class Maxima {
  /** Iterations take turns at this many copies, so that none waits for the one before. */
  private static final int COPIES = 4;

  private final Reduction reduction;
  private final Region[] regions;
  private final Runnable collecting;

  public Maxima(Passes<?> passes, int count) {
    reduction = Reduction.maxima(count, passes.space().layout().batchCount());
    regions =
        passes.programs().stream()
            .map(cells -> new Region(cells.bindings().reducing(reduction), 0, count))
            .toArray(Region[]::new);
    collecting = passes.compile(Plan.of(new Pass.Reduce(List.of(reduction))));
  }

  /** Lets a loop's values take part, as the quantities from the given one on. */
  public void include(CellProgram cells, Loop loop, int first, Vec values) {
    regions[cells.group().index()].at(loop, iteration -> iteration % COPIES).raise(first, values);
  }

  /** Like {@link #include}, but a NaN counts as infinite. */
  public void includeStrictly(CellProgram cells, Loop loop, int first, Vec values) {
    Expr infinite = Expr.of(Double.POSITIVE_INFINITY);
    include(
        cells,
        loop,
        first,
        values.map(value -> Expr.choose(value.equalTo(value), value, infinite)));
  }

  /** What a plan must reduce, once its passes have given their values. */
  public Reduction reduction() {
    return reduction;
  }

  /** Runs passes, and combines their values on all ranks. */
  public void collectFrom(Runnable passes) {
    passes.run();
    collecting.run();
  }

  /**
   * For maxima of the reciprocal of a time step, the longest step that a pass allows. It is
   * collective.
   */
  public double stepBoundFrom(Runnable pass) {
    collectFrom(pass);
    return 1 / Math.max(0.0, get(0));
  }

  public double get(int quantity) {
    return reduction.get(quantity);
  }
}
