package org.bernfem.core.internal.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs vector kernels on dummy data, in a background thread, until the JVM has compiled them. Until
 * then they are far slower than their scalar twins, which keep the run going meanwhile.
 */
final class WarmUp {
  private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

  /** More than one, so that the JVM's profile shows a loop. */
  private static final int ITERATIONS = 3;

  /** Enough calls to pass the JVM's threshold for its optimising compiler. */
  private static final int TRAINING_CALLS = 6000;

  private static final int CALLS_PER_TRIAL = 20;
  private static final int TRIALS = 4000;
  private static final long PAUSE_NANOSECONDS = 4_000_000;

  /** An uncompiled vector kernel takes ten times as long as its twin, or more. */
  private static final double ACCEPTED_SLOWDOWN = 1.25;

  private static final List<KernelTwins> WAITING = new ArrayList<>();
  private static boolean running;

  private final KernelTwins twins;
  private final double[][] arrays;
  private final int[] offsets = {0};
  private final int[] buffers;
  private final int[] positions;

  private WarmUp(KernelTwins twins) {
    this.twins = twins;
    Segment segment = twins.segment();
    int slots = segment.instructions().stream().mapToInt(Instruction::offset).max().orElse(0) + 1;
    arrays = new double[1][slots * twins.lanes()];
    buffers = new int[segment.portCount()];
    positions = new int[segment.portCount() * ITERATIONS];
  }

  static synchronized void request(KernelTwins twins) {
    WAITING.add(twins);
    if (!running) {
      running = true;
      Thread thread = new Thread(WarmUp::serve, "bernfem-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void serve() {
    for (Optional<KernelTwins> next = busiest(); next.isPresent(); next = busiest()) {
      KernelTwins twins = next.get();
      try {
        twins.settle(new WarmUp(twins).fasterForm());
      } catch (RuntimeException | LinkageError failure) {
        LOG.warn("The kernel '{}' runs without vector instructions", twins.label(), failure);
        twins.settle(twins.scalar());
      }
    }
  }

  private static synchronized Optional<KernelTwins> busiest() {
    Optional<KernelTwins> next =
        WAITING.stream().max(Comparator.comparingLong(KernelTwins::scalarWork));
    next.ifPresent(WAITING::remove);
    running = next.isPresent();
    return next;
  }

  private Kernel fasterForm() {
    Kernel vector = twins.vector();
    time(vector, TRAINING_CALLS);
    for (int trial = 0; trial < TRIALS; trial++) {
      if (bestTime(vector) <= ACCEPTED_SLOWDOWN * bestTime(twins.scalar())) {
        LOG.debug("The kernel '{}' now runs on vector instructions", twins.label());
        return vector;
      }
      LockSupport.parkNanos(PAUSE_NANOSECONDS);
    }
    LOG.debug("The kernel '{}' is faster without vector instructions", twins.label());
    return twins.scalar();
  }

  /** The least of three times, since this thread may be interrupted in any one. */
  private long bestTime(Kernel kernel) {
    long best = Long.MAX_VALUE;
    for (int repeat = 0; repeat < 3; repeat++) {
      best = Math.min(best, time(kernel, CALLS_PER_TRIAL));
    }
    return best;
  }

  private long time(Kernel kernel, int calls) {
    long start = System.nanoTime();
    for (int call = 0; call < calls; call++) {
      kernel.run(arrays, offsets, buffers, positions, List.of());
    }
    return System.nanoTime() - start;
  }
}
