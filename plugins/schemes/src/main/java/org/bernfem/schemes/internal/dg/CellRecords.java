package org.bernfem.schemes.internal.dg;

import java.util.Arrays;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.toolkit.space.Batch;
import org.bernfem.toolkit.space.BatchLayout;

/** What the sensor knows of each cell in the stage at hand, stored by batch. */
final class CellRecords {
  /** The numbers of a record that come once for each variable. */
  enum Entry {
    /** The root mean square jump across the faces, over the variable's scale. */
    JUMP,
    SCALE,
    /** The range that the cell offers its neighbourhood before the stage. */
    OLD_MIN,
    OLD_MAX,
    /** The range of its coefficients after an unlimited Euler step. */
    NEW_MIN,
    NEW_MAX,
    /** By how much a smooth extremum may rise (if positive) or fall (if negative). */
    BULGE
  }

  /** The slot of the least positive quantity in the stage's result. */
  static final int LEAST_POSITIVE = 0;

  /** The slot of the greatest {@link Entry#JUMP}. */
  static final int GREATEST_JUMP = 1;

  private final int lanes;
  private final int width;
  private final int batchSize;
  private final double[] numbers;
  private final int[] starts;

  CellRecords(BatchLayout layout, int width) {
    lanes = layout.lanes();
    this.width = width;
    batchSize = (GREATEST_JUMP + 1 + Entry.values().length * width) * lanes;
    numbers = new double[BatchLayout.PADDING + layout.batchCount() * batchSize];
    starts = new int[layout.cellCount()];
    Arrays.setAll(starts, cell -> start(layout.batchOf(cell)) + layout.laneOf(cell));
  }

  /** The slot of an entry's first variable. */
  @SuppressWarnings("EnumOrdinal") // The order of the constants is the layout.
  int slot(Entry entry) {
    return GREATEST_JUMP + 1 + entry.ordinal() * width;
  }

  void bind(Frame frame, Buffer buffer, Batch batch) {
    frame.bind(buffer, numbers, start(batch));
  }

  double get(int cell, int slot) {
    return numbers[starts[cell] + slot * lanes];
  }

  double get(int cell, Entry entry, int variable) {
    return get(cell, slot(entry) + variable);
  }

  private int start(Batch batch) {
    return BatchLayout.PADDING + batch.index() * batchSize;
  }
}
