package org.bernfem.toolkit.space;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Gather;

/**
 * A {@link Gather} table for each batch of a group. They lie in one array, which the processor
 * reads ahead in, and equal ones are stored once.
 */
public final class BatchTables {
  private final int[] tables;
  private final int[] starts;
  private final int length;

  /** Takes tables of one length. */
  public BatchTables(BatchLayout layout, CellGroup group, Function<Batch, int[]> tableOfBatch) {
    Map<IntBuffer, Integer> distinct = new LinkedHashMap<>();
    int[] numbers = new int[layout.batchCount()];
    for (int index = 0; index < numbers.length; index++) {
      Batch batch = layout.batch(index);
      if (batch.group().equals(group)) {
        numbers[index] =
            distinct.computeIfAbsent(
                IntBuffer.wrap(tableOfBatch.apply(batch)), absent -> distinct.size());
      }
    }
    length = distinct.keySet().stream().findFirst().map(IntBuffer::capacity).orElse(0);
    IntBuffer all = IntBuffer.allocate(BatchLayout.arrayLength((long) distinct.size() * length));
    distinct.keySet().forEach(table -> all.put(table.array()));
    tables = all.array();
    starts = Arrays.stream(numbers).map(number -> number * length).toArray();
  }

  /** Runs a gather with a batch's table. */
  public void run(Frame frame, Gather gather, Batch batch) {
    int start = starts[batch.index()];
    frame.run(gather, tables, start, start + length);
  }
}
