package org.bernfem.dg.internal.stage;

import java.util.List;
import java.util.function.Function;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.limiter.StateLimiter;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Plan;
import org.bernfem.dg.internal.cell.Neighbourhood;
import org.bernfem.dg.internal.cell.SymbolicCell;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.toolkit.limiting.PositivityLimiter;

/**
 * The passes of the state limiters. Each reads one field and writes another, so that a cell may
 * look at its neighbours.
 */
public final class StateLimiting {
  private final GalerkinPasses passes;
  private final boolean keepsPositivity;
  private final List<Runnable> limiters;
  private final List<FieldArray> inputs;

  /**
   * With {@code keepsPositivity}, a limiter's result is scaled toward the mean as far as that
   * needs.
   */
  public StateLimiting(
      GalerkinPasses passes, List<StateLimiter> limiters, boolean keepsPositivity) {
    this.passes = passes;
    this.keepsPositivity = keepsPositivity && !passes.space().positive().isEmpty();
    DiscreteSpace space = passes.space();
    space.balance().refuse("with a state limiter");
    this.limiters = limiters.stream().map(this::compile).toList();
    inputs =
        limiters.stream().map(own -> new FieldArray(space.layout().length(space.width()))).toList();
    inputs.forEach(space.device()::reserve);
  }

  private Runnable compile(StateLimiter limiter) {
    Neighbourhood around = new Neighbourhood(passes);
    Plan limiting =
        FieldPass.withGhosts(
                passes,
                pass -> {
                  SymbolicCell cell = new SymbolicCell(pass, passes.kernels(pass), around);
                  Function<Cell.Node, Vec> limited =
                      limiter.limit(cell).andThen(values -> checked(limiter, values));
                  cell.storeAtNodes(
                      keepsPositivity ? positive(cell, limited) : limited, pass.cells().result());
                })
            .plan();
    return passes.compile(around.plan().then(limiting));
  }

  /** Limiting variable by variable can make a pressure negative. */
  private Function<Cell.Node, Vec> positive(Cell cell, Function<Cell.Node, Vec> limited) {
    PositivityLimiter positivity =
        new PositivityLimiter(passes.space().law(), passes.space().positive());
    Vec mean = cell.mean().values();
    Expr share =
        cell.nodes()
            .min(
                node ->
                    Vec.of(
                        positivity.admissibleShare(
                            node.state().with(mean), limited.apply(node).minus(mean))))
            .get(0);
    return limited.andThen(
        values ->
            Vec.choose(
                share.lessThan(Expr.ONE), mean.plus(values.minus(mean).times(share)), values));
  }

  private Vec checked(StateLimiter limiter, Vec values) {
    if (values.size() != passes.space().width()) {
      throw new InputException(
          "the limiter "
              + limiter.getClass().getName()
              + " returns "
              + values.size()
              + " components for "
              + passes.space().width()
              + " variables");
    }
    return values;
  }

  /** The field that holds what is to be limited. */
  public FieldArray input() {
    return inputs.get(0);
  }

  /** Limits the {@link #input}, with the boundary data of the passes' time. It is collective. */
  public void apply(FieldArray into) {
    for (int k = 0; k < limiters.size(); k++) {
      passes.setFields(
          inputs.get(k), inputs.get(k), k + 1 < inputs.size() ? inputs.get(k + 1) : into);
      limiters.get(k).run();
    }
  }
}
