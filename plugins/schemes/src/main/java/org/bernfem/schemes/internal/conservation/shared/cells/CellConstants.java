package org.bernfem.schemes.internal.conservation.shared.cells;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.internal.space.BatchNumbers;

/** Numbers that plain Java computes for each cell of a group, and kernels read. */
public final class CellConstants {
  private final Region region;
  private final Supplier<BatchNumbers> source;
  private BatchNumbers numbers;

  /** Computes the numbers on all threads. Every cell must have as many. */
  public CellConstants(CellProgram cells, IntFunction<double[]> ofCell) {
    region = cells.argument(1);
    source = () -> compute(cells, ofCell);
    numbers = source.get();
  }

  /** Computes the numbers again. */
  public void renew() {
    numbers = source.get();
  }

  private static BatchNumbers compute(CellProgram cells, IntFunction<double[]> ofCell) {
    BatchLayout layout = cells.space().layout();
    double[][] byBatch = new double[layout.batchCount()][];
    cells
        .space()
        .workers()
        .run(
            byBatch.length,
            (worker, start, end) -> {
              for (int index = start; index < end; index++) {
                Batch batch = layout.batch(index);
                boolean isOwn = batch.group().equals(cells.group());
                byBatch[index] = isOwn ? interleaved(batch, layout.lanes(), ofCell) : new double[0];
              }
            });
    return new BatchNumbers(byBatch);
  }

  /** The numbers of a batch's cells, side by side. */
  private static double[] interleaved(Batch batch, int lanes, IntFunction<double[]> ofCell) {
    double[] own = ofCell.apply(batch.cell(0));
    double[] data = new double[own.length * lanes];
    for (int lane = 0; lane < lanes; lane++) {
      if (lane > 0 && lane < batch.cellCount()) {
        own = ofCell.apply(batch.cell(lane));
      }
      for (int slot = 0; slot < own.length; slot++) {
        data[slot * lanes + lane] = own[slot];
      }
    }
    return data;
  }

  /** The number with the given index in each iteration. */
  public Expr get(Loop loop, IntUnaryOperator index) {
    return region.read(loop, index).get(0);
  }

  public void bind(Frame frame, Batch batch) {
    numbers.bind(frame, region.buffer(), batch);
  }
}
