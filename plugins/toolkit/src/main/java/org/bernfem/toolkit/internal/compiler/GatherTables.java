package org.bernfem.toolkit.internal.compiler;

import java.nio.IntBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.bernfem.api.plan.Batches;

/**
 * A table for each batch that takes a gather. They lie in one array, which a processor reads ahead
 * in, and equal ones are stored once.
 */
public final class GatherTables {
  private final int[] tables;

  /** For each batch, where its table starts and ends. */
  private final int[] ranges;

  public GatherTables(Batches batches, int group, IntFunction<int[]> tableOfBatch) {
    Map<IntBuffer, Integer> starts = new LinkedHashMap<>();
    ranges = new int[2 * batches.count()];
    int length = 0;
    for (int batch = 0; batch < batches.count(); batch++) {
      if (batches.group().applyAsInt(batch) == group) {
        int[] table = tableOfBatch.apply(batch);
        Integer known = starts.putIfAbsent(IntBuffer.wrap(table), length);
        ranges[2 * batch] = known == null ? length : known;
        ranges[2 * batch + 1] = ranges[2 * batch] + table.length;
        length = ArrayLengths.checked((long) length + (known == null ? table.length : 0));
      }
    }
    IntBuffer all = IntBuffer.allocate(length);
    starts.keySet().forEach(table -> all.put(table.array()));
    tables = all.array();
  }

  /** All tables, not to be changed. */
  public int[] tables() {
    return tables;
  }

  public int start(int batch) {
    return ranges[2 * batch];
  }

  public int end(int batch) {
    return ranges[2 * batch + 1];
  }
}
