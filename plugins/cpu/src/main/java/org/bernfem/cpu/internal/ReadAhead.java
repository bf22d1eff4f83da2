package org.bernfem.cpu.internal;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.toolkit.internal.compiler.Footprint;

/**
 * Brings a later batch's numbers into the cache. A kernel has too much arithmetic between its loads
 * for the processor to keep many under way, and Java has no prefetch instruction. So a bare loop
 * loads one number of each cache line, which takes a fraction of the time that the kernel would
 * wait.
 */
final class ReadAhead {
  /** The next batch is too near: the gather of this one reads it already. */
  static final int BATCHES = 3;

  /** A thread's numbers stay in its own cache up to about so many. */
  static final long CACHED_NUMBERS = 1 << 17;

  private static final int CACHE_LINE = 8;

  /** The start and the end of each stretch, counted from the batch's own start. */
  private final int[] stretches;

  /** For those slots of an argument that all batches use, whatever their numbers are. */
  ReadAhead(Buffer argument, List<Footprint> certain, int lanes) {
    BitSet slots = new BitSet();
    for (Footprint footprint : certain) {
      slots.or(footprint.reads(argument));
      slots.or(footprint.writes(argument));
    }
    stretches =
        IntStream.rangeClosed(0, slots.length())
            .filter(slot -> slots.get(slot) != (slot > 0 && slots.get(slot - 1)))
            .map(slot -> slot * lanes)
            .toArray();
  }

  /** How many numbers it covers in a batch. */
  int size() {
    return IntStream.range(0, stretches.length)
        .map(k -> k % 2 == 0 ? -stretches[k] : stretches[k])
        .sum();
  }

  /** Loads them. The caller must use the result, or the JVM drops the loads. */
  long load(double[] array, int start) {
    long bits = 0;
    for (int k = 0; k < stretches.length; k += 2) {
      int end = Math.min(array.length, start + stretches[k + 1]);
      for (int index = start + stretches[k]; index < end; index += CACHE_LINE) {
        bits ^= Double.doubleToRawLongBits(array[index]);
      }
    }
    return bits;
  }
}
