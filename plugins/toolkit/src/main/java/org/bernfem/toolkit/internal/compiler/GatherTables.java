package org.bernfem.toolkit.internal.compiler;

import java.nio.IntBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plan.Batches;

/**
 * A table for each batch that takes a gather. They lie in one array, which a processor reads ahead
 * in, and equal ones are stored once.
 */
public final class GatherTables {
  private static final int AT_A_TIME = 4096;

  private final int[] tables;

  /** For each batch, where its table starts and ends. */
  private final int[] ranges;

  /** Asks for the tables on all threads, a few thousand at a time. */
  public GatherTables(
      Batches batches, int group, Workers workers, IntFunction<int[]> tableOfBatch) {
    Map<IntBuffer, Integer> starts = new LinkedHashMap<>();
    ranges = new int[2 * batches.count()];
    int length = 0;
    int[] own =
        IntStream.range(0, batches.count())
            .filter(batch -> batches.group().applyAsInt(batch) == group)
            .toArray();
    for (int next = 0; next < own.length; next += AT_A_TIME) {
      int first = next;
      int[][] found = new int[Math.min(AT_A_TIME, own.length - first)][];
      workers.run(
          found.length,
          (worker, start, end) ->
              IntStream.range(start, end)
                  .forEach(k -> found[k] = tableOfBatch.apply(own[first + k])));
      for (int k = 0; k < found.length; k++) {
        int batch = own[first + k];
        Integer known = starts.putIfAbsent(IntBuffer.wrap(found[k]), length);
        ranges[2 * batch] = known == null ? length : known;
        ranges[2 * batch + 1] = ranges[2 * batch] + found[k].length;
        length = ArrayLengths.checked((long) length + (known == null ? found[k].length : 0));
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
