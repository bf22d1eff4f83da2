package org.bernfem.continuous.internal.distribution;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.layout.BatchLayout;

/**
 * The fields through which the cells of the continuous form see each other.
 *
 * @param lowOrder the assembled low-order rate of (63)
 * @param shares each cell's share of the continuous Galerkin rate
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record JoinedRates(double[] lowOrder, double[] shares) {

  /** Regions of one group that show the two fields. */
  final class View {
    private final Region ofLowOrder;
    private final Region ofShares;

    View(CellProgram cells) {
      ofLowOrder = cells.field(FieldArray.showing(() -> lowOrder), 1);
      ofShares = cells.field(FieldArray.showing(() -> shares), 1);
    }

    Expr lowOrder(Loop loop) {
      return ofLowOrder.read(loop).get(0);
    }

    Expr share(Loop loop) {
      return ofShares.read(loop).get(0);
    }
  }

  static JoinedRates on(BatchLayout layout) {
    return new JoinedRates(layout.newArray(1), layout.newArray(1));
  }
}
