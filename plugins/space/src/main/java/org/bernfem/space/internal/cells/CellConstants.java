package org.bernfem.space.internal.cells;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.space.internal.layout.Batch;
import org.bernfem.space.internal.layout.BatchNumbers;

/** Numbers that plain Java computes for each cell of a group, and kernels read. */
public final class CellConstants {
  private final Region region;
  private final Supplier<double[][]> source;
  private final BatchNumbers numbers;

  /** Computes the numbers on all threads. Every cell must have as many. */
  public CellConstants(CellProgram cells, IntFunction<double[]> ofCell) {
    this(cells, ofCell, /* areConstant= */ true);
  }

  /** The same for numbers that it may have to {@link #renew}. */
  public CellConstants(CellProgram cells, IntFunction<double[]> ofCell, boolean areConstant) {
    source =
        () -> cells.byBatch(batch -> interleaved(batch, cells.space().layout().lanes(), ofCell));
    numbers = new BatchNumbers(source.get(), areConstant);
    region = new Region(cells.bindings().argument(numbers.binding()), 0, 1);
  }

  /** Computes the numbers again. */
  public void renew() {
    numbers.fill(source.get());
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
}
