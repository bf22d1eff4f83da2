package org.bernfem.schemes.internal.conservation.shared.cells;

import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.schemes.internal.conservation.shared.law.FluxAnalysis;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;

/**
 * Numbers that kernels compute from a velocity field. Each batch keeps its own until the field
 * changes.
 */
public final class VelocityCache {
  private final int lanes;
  private final boolean isSteady;
  private final Buffer buffer;
  private final double[][] stored;
  private final double[] storedTimes;
  private int slots;

  public VelocityCache(CellProgram cells, Vec velocity) {
    lanes = cells.space().layout().lanes();
    isSteady = !FluxAnalysis.dependsOnTime(velocity);
    buffer = cells.program().argument();
    stored = new double[cells.space().layout().batchCount()][];
    storedTimes = new double[stored.length];
  }

  /** Room for further numbers. */
  public Region reserve(int entries, int width) {
    Region region = new Region(buffer, slots, width);
    slots = region.slot(entries);
    return region;
  }

  /** Binds a batch's numbers, and has them renewed if they are not those of this time. */
  public void bind(Frame frame, Batch batch, double time, BatchStep renewal) {
    int index = batch.index();
    boolean isNew = stored[index] == null;
    if (isNew) {
      stored[index] = new double[Frame.MARGIN + slots * lanes];
    }
    frame.bind(buffer, stored[index], Frame.MARGIN);
    if (isNew || (!isSteady && storedTimes[index] != time)) {
      renewal.run(frame, batch);
      storedTimes[index] = time;
    }
  }
}
