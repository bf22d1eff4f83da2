package org.bernfem.schemes.internal.conservation.distribution;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchLayout;

/** The fields through which the cells of the continuous form see each other. */
final class JoinedRates {
  private final BatchLayout layout;
  private final double[] lowOrder;
  private final double[] shares;

  JoinedRates(DiscreteSpace space) {
    layout = space.layout();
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
      ofLowOrder = cells.argument(1);
      ofShares = cells.argument(1);
    }

    void bind(Frame frame, Batch batch) {
      frame.bind(ofLowOrder.buffer(), lowOrder, layout.offset(batch, 1));
      frame.bind(ofShares.buffer(), shares, layout.offset(batch, 1));
    }

    Expr lowOrder(Loop loop) {
      return ofLowOrder.read(loop).get(0);
    }

    Expr share(Loop loop) {
      return ofShares.read(loop).get(0);
    }
  }
}
