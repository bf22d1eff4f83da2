package org.bernfem.core.internal.parallel;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.bernfem.api.parallel.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The calling thread and some helpers. Each starts on its own fixed range of the items, which keeps
 * their data in its cache, and then takes what the others have not reached.
 */
public final class ThreadTeam implements Workers, AutoCloseable {
  /** The passes of a step follow each other within microseconds: too soon to sleep between them. */
  private static final int SPINS_BEFORE_SLEEP = 4000;

  private static final int CHUNKS_PER_RANGE = 16;

  /** Keeps each range's counter on a cache line of its own. */
  private static final int COUNTER_SPACING = 16;

  private final Thread[] helpers;

  /** For each range, the next item in the high half and the end in the low half. */
  private final AtomicLongArray ranges;

  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicInteger round = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile Task task = (worker, start, end) -> {};
  private volatile int chunkSize = 1;
  private volatile boolean closed;

  public ThreadTeam(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("a team needs a thread");
    }
    ranges = new AtomicLongArray(threads * COUNTER_SPACING);
    helpers = new Thread[threads - 1];
    for (int index = 0; index < helpers.length; index++) {
      int worker = index + 1;
      helpers[index] = new Thread(() -> serve(worker), "bernfem-worker-" + worker);
      helpers[index].setDaemon(true);
    }
    Arrays.stream(helpers).forEach(Thread::start);
  }

  @Override
  public int count() {
    return helpers.length + 1;
  }

  @Override
  public void run(int items, Task work) {
    if (helpers.length == 0 || items < 2) {
      work.run(0, 0, items);
      return;
    }
    task = work;
    chunkSize = Math.max(1, items / (count() * CHUNKS_PER_RANGE));
    unfinished.set(items);
    for (int range = 0; range < count(); range++) {
      long start = (long) items * range / count();
      long end = (long) items * (range + 1) / count();
      ranges.set(range * COUNTER_SPACING, (start << Integer.SIZE) | end);
    }
    round.incrementAndGet();
    wakeHelpers();
    work(0);
    awaitHelpers();
  }

  @Override
  public void close() {
    closed = true;
    wakeHelpers();
  }

  private void wakeHelpers() {
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  private void awaitHelpers() {
    for (long spins = 0; unfinished.get() > 0; spins++) {
      if (spins < SPINS_BEFORE_SLEEP) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(1);
      }
    }
    Throwable thrown = failure.getAndSet(null);
    if (thrown != null) {
      throw Lockstep.unchecked(thrown);
    }
  }

  private void serve(int worker) {
    int seen = 0;
    for (int spins = 0; !closed; spins++) {
      int current = round.get();
      if (current != seen) {
        seen = current;
        work(worker);
        spins = 0;
      } else if (spins < SPINS_BEFORE_SLEEP) {
        Thread.onSpinWait();
      } else {
        LockSupport.park(this);
      }
    }
  }

  private void work(int worker) {
    for (int visited = 0; visited < count(); visited++) {
      drain((worker + visited) % count() * COUNTER_SPACING, worker);
    }
  }

  private void drain(int counter, int worker) {
    while (true) {
      long range = ranges.get(counter);
      int start = (int) (range >>> Integer.SIZE);
      int claimed = Math.min(chunkSize, (int) range - start);
      if (claimed <= 0) {
        return;
      }
      if (ranges.compareAndSet(counter, range, range + ((long) claimed << Integer.SIZE))) {
        // The task is read after the claim: it cannot change while claimed items are unfinished.
        try {
          task.run(worker, start, start + claimed);
        } catch (RuntimeException | Error thrown) {
          failure.compareAndSet(null, thrown);
        }
        unfinished.addAndGet(-claimed);
      }
    }
  }
}
