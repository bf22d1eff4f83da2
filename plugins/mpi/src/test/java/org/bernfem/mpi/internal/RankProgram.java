package org.bernfem.mpi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Transport;

/** What {@link MpiTest} has a launcher start. */
final class RankProgram {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private RankProgram() {}

  public static void main(String[] arguments) throws InterruptedException {
    Transport.Connection connection;
    try {
      connection = new MpiTransport().connect().orElseThrow();
    } catch (InputException refusal) {
      System.out.println("refused: " + refusal.getMessage());
      return;
    }
    Ranks ranks = connection.ranks();
    if (arguments[0].equals("abort")) {
      abortWhileOthersWait(connection);
    }
    int cores = Runtime.getRuntime().availableProcessors();
    assertThat(connection.cores()).isEqualTo(Math.max(1, cores / ranks.count()));
    assertThatThrownBy(RankProgram::overflow).isInstanceOf(StackOverflowError.class);
    RanksContract.check(ranks);
    stepsAllocateNothing(ranks);
    waitingLeavesTheCoreFree(ranks);
    connection.close();
    System.out.println("rank " + ranks.rank() + " of " + ranks.count());
  }

  /** The JVM notices through SIGSEGV, so this kills it if a library has taken that signal. */
  @SuppressWarnings("InfiniteRecursion")
  private static int overflow() {
    return overflow() + 1;
  }

  private static void abortWhileOthersWait(Transport.Connection connection) {
    Ranks ranks = connection.ranks();
    if (ranks.rank() == 1) {
      new Thread(() -> connection.abort(3)).start();
      Ranks.Exchange unanswered = ranks.exchange(List.of(new Ranks.Peer(0, 0, 1)));
      unanswered.start(new double[0]);
      unanswered.finish(new double[1]);
    }
    ranks.max(new double[1]);
  }

  private static void stepsAllocateNothing(Ranks ranks) {
    Ranks.Exchange exchange = ranks.exchange(List.of(new Ranks.Peer(ranks.rank() ^ 1, 100, 100)));
    double[] halo = new double[100];
    int steps = 200;
    long allocated = 0;
    for (int pass = 0; pass < 2; pass++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int step = 0; step < steps; step++) {
        exchange.start(halo);
        exchange.finish(halo);
        ranks.max(halo);
      }
      allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isLessThan(16L * steps);
  }

  private static void waitingLeavesTheCoreFree(Ranks ranks) throws InterruptedException {
    long before = THREADS.getCurrentThreadCpuTime();
    if (ranks.rank() == 0) {
      Thread.sleep(1000);
    }
    ranks.max(new double[1]);
    assertThat(THREADS.getCurrentThreadCpuTime() - before).isLessThan(200_000_000);
  }
}
