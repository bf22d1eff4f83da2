package org.bernfem.toolkit.internal.space;

import java.nio.IntBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Gather;
import org.bernfem.api.kernel.KernelCompiler;

/**
 * A {@link Gather} with a table for each batch of a group. The tables lie in one array, which the
 * processor reads ahead in, and equal ones are stored once.
 */
public final class BatchGather {
  private final Gather gather;
  private final int[] tables;

  /** For each batch, where its table starts and ends. */
  private final int[] ranges;

  /** Takes each batch's sources, as {@link KernelCompiler#table} does. */
  public BatchGather(
      Gather gather,
      BatchLayout layout,
      CellGroup group,
      KernelCompiler compiler,
      Function<Batch, int[]> sources) {
    this.gather = gather;
    Map<IntBuffer, Integer> starts = new LinkedHashMap<>();
    ranges = new int[2 * layout.batchCount()];
    int length = 0;
    for (int index = 0; index < layout.batchCount(); index++) {
      Batch batch = layout.batch(index);
      if (batch.group().equals(group)) {
        int[] table = compiler.table(gather, sources.apply(batch));
        Integer known = starts.putIfAbsent(IntBuffer.wrap(table), length);
        ranges[2 * index] = known == null ? length : known;
        ranges[2 * index + 1] = ranges[2 * index] + table.length;
        length = BatchLayout.arrayLength((long) length + (known == null ? table.length : 0));
      }
    }
    IntBuffer all = IntBuffer.allocate(length);
    starts.keySet().forEach(table -> all.put(table.array()));
    tables = all.array();
  }

  public void run(Frame frame, Batch batch) {
    frame.run(gather, tables, ranges[2 * batch.index()], ranges[2 * batch.index() + 1]);
  }
}
