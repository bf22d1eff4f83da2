package org.bernfem.continuous.internal.distribution;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.layout.BatchLayout;

/** The fields through which the cells of the continuous form see each other. */
final class JoinedRates {

  private final double[] lowOrder;
  private final double[] shares;

  JoinedRates(DiscreteSpace space) {
    BatchLayout layout = space.layout();
    lowOrder = layout.newArray(1);
    shares = layout.newArray(1);
  }

  /** The assembled low-order rate of (63). */
  double[] lowOrder() {
    return lowOrder;
  }

  /** Each cell's share of the continuous Galerkin rate. */
  double[] shares() {
    return shares;
  }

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
}
