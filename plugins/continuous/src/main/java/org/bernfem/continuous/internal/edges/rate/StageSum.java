package org.bernfem.continuous.internal.edges.rate;

import java.util.function.Function;
import org.bernfem.api.formula.Vec;
import org.bernfem.continuous.internal.edges.graph.ItemKernel;
import org.bernfem.space.internal.layout.Table;

/** A stage's combination of two states and a rate, for the part of a state that one table shows. */
public final class StageSum {

  private final Table from;
  private final Table other;
  private final Table into;
  private final double[] weights = new double[3];
  private final Runnable kernel;

  /** Takes a table of the part's shape, and the index at which the part starts. */
  public StageSum(EdgeSpace space, Table shape, int first, Function<ItemKernel.Draft, Vec> rate) {

    from = shape.startingAt(first);
    other = shape.startingAt(first);
    into = shape.startingAt(first);
    kernel = space.filling("stage", into, draft -> combination(draft, rate));
  }

  private Vec combination(ItemKernel.Draft draft, Function<ItemKernel.Draft, Vec> rate) {
    Vec factors = draft.parameters(weights);
    Vec states =
        draft.read(from).times(factors.get(0)).plus(draft.read(other).times(factors.get(2)));
    return states.plus(rate.apply(draft).times(factors.get(1)));
  }

  /** As {@code Operator.stage}, once the rate is known. */
  public void take(
      double[] start,
      double fromWeight,
      double rateWeight,
      double[] added,
      double otherWeight,
      double[] result) {
    from.show(start);
    other.show(added);
    into.show(result);
    weights[0] = fromWeight;
    weights[1] = rateWeight;
    weights[2] = otherWeight;
    kernel.run();
  }
}
