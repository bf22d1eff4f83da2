package org.bernfem.continuous.internal.distribution;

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
  record View(Region lowOrder, Region shares) {}

  View in(CellProgram cells) {
    return new View(
        cells.field(FieldArray.showing(() -> lowOrder), 1),
        cells.field(FieldArray.showing(() -> shares), 1));
  }

  static JoinedRates on(BatchLayout layout) {
    return new JoinedRates(layout.newArray(1), layout.newArray(1));
  }
}
