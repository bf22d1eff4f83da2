package org.bernfem.mpi.internal;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.concurrent.locks.LockSupport;

/** Operations under way, and the waiting for them. */
final class Requests {
  /** MPI's own waits spin for good, and starve ranks that share the core. This one soon sleeps. */
  private static final long NANOS_BEFORE_SLEEP = 250_000;

  /** A sleep is this share of the wait so far, which bounds the delay that it can add. */
  private static final int WAITS_PER_SLEEP = 16;

  private static final long LONGEST_SLEEP_NANOS = 1_000_000;

  private final Abi abi;
  private final Memory handles;
  private final Memory done = new Memory(Integer.BYTES);
  private int count;

  Requests(Abi abi, int capacity) {
    this.abi = abi;
    handles = new Memory((long) abi.handleBytes() * Math.max(1, capacity));
  }

  /** Where the next operation writes its request. */
  long next() {
    return Pointer.nativeValue(handles) + (long) abi.handleBytes() * count++;
  }

  /** Starts to receive items of a type at an address off the heap. */
  void receive(long address, int items, long type, int sender, int tag) {
    Mpi.check(Mpi.MPI_Irecv(address, items, type, sender, tag, abi.world(), next()));
  }

  /** Starts to send items of a type from an address off the heap. */
  void send(long address, int items, long type, int receiver, int tag) {
    Mpi.check(Mpi.MPI_Isend(address, items, type, receiver, tag, abi.world(), next()));
  }

  /** Checks the code with which an operation has started, and waits for it. */
  void complete(int code) {
    Mpi.check(code);
    await();
  }

  void await() {
    long start = System.nanoTime();
    while (!areDone()) {
      long waited = System.nanoTime() - start;
      if (waited < NANOS_BEFORE_SLEEP) {
        giveWay();
      } else {
        LockSupport.parkNanos(Math.min(waited / WAITS_PER_SLEEP, LONGEST_SLEEP_NANOS));
      }
    }
    count = 0;
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the scheduler taking the hint.
  private static void giveWay() {
    Thread.yield();
  }

  private boolean areDone() {
    Mpi.check(Mpi.MPI_Testall(count, handles, done, abi.ignoredStatuses()));
    return done.getInt(0) != 0;
  }
}
