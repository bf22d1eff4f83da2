package org.bernfem.space.internal.cells;

import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.layout.BatchNumbers;

/**
 * Numbers that kernels compute from a velocity field. A pass of their own renews them, before the
 * first one that reads them at another time.
 */
public final class VelocityCache {
  private final CellProgram cells;
  private final boolean isSteady;
  private final Buffer buffer;
  private int slots;
  private Step renewal = Step.none();

  VelocityCache(CellProgram cells, Vec velocity) {
    this.cells = cells;
    isSteady = !FluxAnalysis.dependsOnTime(velocity);
    buffer = cells.program().argument();
  }

  /** Room for further numbers. */
  public Region reserve(int entries, int width) {
    Region region = new Region(buffer, slots, width);
    slots = region.slot(entries);
    return region;
  }

  /** Appends a step to the renewal. */
  public void append(Step step) {
    renewal = renewal.then(step);
  }

  public boolean isSteady() {
    return isSteady;
  }

  public boolean isReadBy(Step step) {
    return cells.readers(step, buffer).findAny().isPresent();
  }

  /** Takes the memory, and returns the renewal. Nothing may be added afterwards. */
  public Step complete() {
    double[] zeros = new double[slots * cells.space().layout().lanes()];
    cells
        .bindings()
        .bind(
            buffer,
            new BatchNumbers(cells.byBatch(batch -> zeros), /* areConstant= */ false).binding());
    return renewal;
  }
}
