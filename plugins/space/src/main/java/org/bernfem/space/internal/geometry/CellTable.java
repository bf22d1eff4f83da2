package org.bernfem.space.internal.geometry;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;

/**
 * Some numbers for each item of a cell, such as its quadrature points, stored by batch. Items that
 * are known to have equal numbers share an entry, so one kernel serves affine and curved cells.
 */
public final class CellTable {
  private final Region region;
  private final int[] entries;
  private final int[] firstItems;

  /**
   * Lays out a table.
   *
   * @param likeness items for which this gives equal results share an entry
   */
  CellTable(Region region, int items, IntFunction<?> likeness) {
    this.region = region;
    Map<Object, Integer> numbers = new HashMap<>();
    IntStream.Builder first = IntStream.builder();
    entries = new int[items];
    for (int item = 0; item < items; item++) {
      Object key = likeness.apply(item);
      if (!numbers.containsKey(key)) {
        first.add(item);
      }
      entries[item] = numbers.computeIfAbsent(key, absent -> numbers.size());
    }
    firstItems = first.build().toArray();
  }

  /** The numbers of the given item in each iteration. */
  public Vec read(Loop loop, IntUnaryOperator itemOfIteration) {
    return region.read(loop, iteration -> entries[itemOfIteration.applyAsInt(iteration)]);
  }

  /** The numbers of item k in iteration k. */
  public Vec read(Loop loop) {
    return read(loop, iteration -> iteration);
  }

  /** The first slot after the table. */
  int end() {
    return region.slot(firstItems.length);
  }

  /** Stores one lane, asking for one item of each entry. */
  void fill(double[] data, int lane, int lanes, IntFunction<double[]> numbersOfItem) {
    for (int entry = 0; entry < firstItems.length; entry++) {
      double[] numbers = numbersOfItem.apply(firstItems[entry]);
      for (int k = 0; k < region.width(); k++) {
        data[(region.slot(entry) + k) * lanes + lane] = numbers[k];
      }
    }
  }
}
