package org.bernfem.reproduce.plain;

import java.util.Objects;
import java.util.function.Supplier;

/** Times work that can be repeated. */
public final class Stopwatch {
  private static final long TIMING_NANOS = 1_500_000_000;

  private Stopwatch() {}

  /** The least time of many calls. */
  public static double seconds(Supplier<?> work) {
    long end = System.nanoTime() + TIMING_NANOS;
    long best = Long.MAX_VALUE;
    do {
      long start = System.nanoTime();
      Objects.requireNonNull(work.get());
      best = Math.min(best, System.nanoTime() - start);
    } while (System.nanoTime() < end);
    return best * 1e-9;
  }
}
