package org.bernfem.space.internal.passes;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Selection;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;

/**
 * A field that each cell writes its own part of, and whose parts are then joined at shared nodes.
 */
public final class NodeField {
  private final FieldArray values;
  private final int width;
  private final Supplier<Runnable> summing;
  private final Supplier<Runnable> widening;

  NodeField(DiscreteSpace space, SharedNodes nodes, int width) {
    this.width = width;
    values = new FieldArray(space.layout().length(width));
    summing = Suppliers.memoize(() -> space.device().compile(nodes.summing(() -> values, width)));
    widening =
        Suppliers.memoize(
            () ->
                space
                    .device()
                    .compile(nodes.widening(() -> values, width, Selection.all(nodes.count()))));
  }

  /** A batch's part. */
  public Region in(CellProgram cells) {
    return cells.field(() -> values, width);
  }

  public Region in(FieldPass.Draft pass) {
    return in(pass.cells());
  }

  /** Gives each node the sum over its cells. It is collective. */
  public void sum() {
    summing.get().run();
  }

  /**
   * For lower and then upper bounds, gives each node the widest of its cells'. It is collective.
   */
  public void widen() {
    widening.get().run();
  }
}
