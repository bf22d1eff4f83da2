package org.bernfem.cpu.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.PlatformManagedObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs vector kernels on dummy data, in background threads, until the JVM has compiled them. Until
 * then they are far slower than their scalar twins, which keep the run going meanwhile. A thread
 * sleeps while its kernel is compiled; see {@link Platform#directCompilers}.
 */
final class WarmUp {
  private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

  /** More than one, so that the JVM's profile shows a loop. */
  private static final int ITERATIONS = 6;

  /**
   * The JVM counts calls, to decide that a method deserves its optimising compiler. Calls without
   * iterations count too, and cost next to nothing.
   */
  private static final int EMPTY_CALLS_PER_ROUND = 1000;

  /** After this many rounds, the JVM is evidently compiling without making the thread wait. */
  private static final int ROUNDS_WITHOUT_PAUSE = 500;

  /** One kernel is written and trained while the JVM's compilers are busy with others. */
  private static final int MOST_THREADS =
      Math.max(1, Math.min(6, Runtime.getRuntime().availableProcessors() / 2));

  private static final int CALLS_PER_TRIAL = 20;
  private static final long PAUSE_NANOSECONDS = 4_000_000;

  /**
   * A kernel that still allocates after this many checks may be as good as it gets, and is timed.
   */
  private static final int CHECKS_PER_TRIAL = 1000;

  private static final int TRIALS = 5;

  private static final List<KernelTwins> WAITING = new ArrayList<>();
  private static int threadCount;

  private final PlatformManagedObject threads = ManagementFactory.getThreadMXBean();

  private final KernelTwins twins;
  private final double[][] arrays;
  private final int[] offsets;
  private final int[] table;
  private final int start;
  private int checks;

  private WarmUp(KernelTwins twins) {
    this.twins = twins;
    Segment segment = twins.segment();
    int reach =
        segment.instructions().stream().mapToInt(step -> Math.abs(step.offset())).max().orElse(0)
            + 1;
    arrays = new double[1][2 * reach * segment.lanes()];
    offsets = new int[BufferLayout.SKIPPED + 1];
    offsets[0] = reach * segment.lanes();
    // The JVM must see a vector skipped and one taken, or it compiles only one of the two.
    offsets[BufferLayout.SKIPPED] = 1;
    start = segment.arrayCount();
    table = new int[start + segment.portCount() * ITERATIONS];
  }

  static synchronized void request(KernelTwins twins) {
    WAITING.add(twins);
    if (threadCount < MOST_THREADS) {
      threadCount++;
      Thread thread = new Thread(WarmUp::serve, "bernfem-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void serve() {
    for (Optional<KernelTwins> next = busiest(); next.isPresent(); next = busiest()) {
      WarmUp warmUp = new WarmUp(next.get());
      while (!warmUp.settles()) {
        if (warmUp.checks > ROUNDS_WITHOUT_PAUSE) {
          LockSupport.parkNanos(PAUSE_NANOSECONDS);
        }
      }
    }
  }

  /** The kernel whose turn it is. If there is none, the calling thread must end. */
  private static synchronized Optional<KernelTwins> busiest() {
    Optional<KernelTwins> next =
        WAITING.stream().max(Comparator.comparingLong(KernelTwins::scalarWork));
    next.ifPresentOrElse(WAITING::remove, () -> threadCount--);
    return next;
  }

  /** Takes the warm-up a step further, and tells whether it has ended. */
  private boolean settles() {
    try {
      if (isVectorFormReady()) {
        LOG.debug("The kernel '{}' now runs on vector instructions", twins.label());
        twins.settle(twins.vector());
        return true;
      }
      if (checks < TRIALS * CHECKS_PER_TRIAL) {
        return false;
      }
      LOG.debug("The kernel '{}' is faster without vector instructions", twins.label());
    } catch (RuntimeException | LinkageError failure) {
      LOG.warn("The kernel '{}' runs without vector instructions", twins.label(), failure);
    }
    twins.settle(twins.scalar());
    return true;
  }

  /** Until it is compiled, the vector form allocates an object for each vector. */
  private boolean isVectorFormReady() {
    MachineCode vector = twins.vector();
    checks++;
    long before = allocatedBytes();
    exercise(vector);
    return (before >= 0 && allocatedBytes() == before)
        || (checks % CHECKS_PER_TRIAL == 0 && bestTime(vector) <= bestTime(twins.standIn()));
  }

  private void exercise(MachineCode kernel) {
    kernel.run(arrays, offsets, table, start, table.length, List.of());
    for (int call = 0; call < EMPTY_CALLS_PER_ROUND; call++) {
      kernel.run(arrays, offsets, table, start, start, List.of());
    }
  }

  /** What this thread has allocated so far, or -1 if the JVM does not tell. */
  private long allocatedBytes() {
    return threads instanceof ThreadMXBean counter && counter.isThreadAllocatedMemorySupported()
        ? counter.getCurrentThreadAllocatedBytes()
        : -1;
  }

  /** The least of three times, since this thread may be interrupted in any one. */
  private long bestTime(MachineCode kernel) {
    long best = Long.MAX_VALUE;
    for (int repeat = 0; repeat < 3; repeat++) {
      best = Math.min(best, time(kernel, CALLS_PER_TRIAL));
    }
    return best;
  }

  private long time(MachineCode kernel, int calls) {
    long before = System.nanoTime();
    for (int call = 0; call < calls; call++) {
      kernel.run(arrays, offsets, table, start, table.length, List.of());
    }
    return System.nanoTime() - before;
  }
}
