package org.bernfem.schemes.internal.weak.shared.pieces;

import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.toolkit.internal.space.BatchLayout;

/** The same number of slots for each of some batches, in one array. */
public final class BatchTable {
  private final double[] numbers;
  private final int slots;
  private final int lanes;

  public BatchTable(int batchCount, int slots, int lanes) {
    this.slots = slots;
    this.lanes = lanes;
    numbers = new double[BatchLayout.arrayLength(Frame.MARGIN + (long) batchCount * slots * lanes)];
  }

  public double get(int batch, int slot, int lane) {
    return numbers[index(batch, slot, lane)];
  }

  /** Sets consecutive slots of a lane. */
  void set(int batch, int firstSlot, int lane, double... values) {
    for (int k = 0; k < values.length; k++) {
      numbers[index(batch, firstSlot + k, lane)] = values[k];
    }
  }

  public void bind(Frame frame, Buffer buffer, int batch) {
    frame.bind(buffer, numbers, index(batch, 0, 0));
  }

  private int index(int batch, int slot, int lane) {
    return Frame.MARGIN + (batch * slots + slot) * lanes + lane;
  }
}
