package org.bernfem.data.internal.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bernfem.api.InputException;
import org.bernfem.data.internal.grid.Numbers;

/**
 * Tells a survey, which notes when each place was measured, from a gauge, which notes its place.
 */
final class Survey {
  /** Odd, with well mixed bits: 2^64 over the golden ratio. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private Survey() {}

  /**
   * Reads the table once more, to see whether its places vary. A lone x beside times that are no
   * dates is rather the path of a body.
   */
  static boolean isOne(TextTable table, List<Integer> stamp, List<Integer> place)
      throws IOException {
    if (place.isEmpty() || (place.size() == 1 && !table.hasDates(stamp.get(0)))) {
      return false;
    }
    LongStream.Builder hashes = LongStream.builder();
    String firstTime = TextTable.joined(table.firstRow(), stamp);
    boolean timeVaries = false;
    try (TextTable rows = table.again()) {
      for (Optional<List<String>> row = rows.next(); row.isPresent(); row = rows.next()) {
        List<String> cells = row.get();
        double[] position =
            place.stream()
                .mapToDouble(k -> Numbers.parse(TextTable.cell(cells, k)) + 0.0)
                .toArray();
        if (Arrays.stream(position).allMatch(Double::isFinite)) {
          hashes.add(
              Arrays.stream(position)
                  .mapToLong(Double::doubleToLongBits)
                  .reduce(0, (hash, bits) -> Long.reverseBytes(hash) * MIXER + bits));
        }
        timeVaries = timeVaries || !TextTable.joined(cells, stamp).equals(firstTime);
      }
    }
    long[] sorted = hashes.build().sorted().toArray();
    long places =
        IntStream.range(0, sorted.length).filter(k -> k == 0 || sorted[k] != sorted[k - 1]).count();
    if (places > 1 && timeVaries && 2 * places <= sorted.length) {
      throw new InputException(
          "has values for several times at the same %d places; keep one time or one place, or save it as NetCDF"
              .formatted(places));
    }
    return places > 1;
  }
}
