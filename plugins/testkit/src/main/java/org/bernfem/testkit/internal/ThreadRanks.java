package org.bernfem.testkit.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bernfem.api.parallel.Ranks;

/**
 * Runs ranks as threads of this process. What would hang under MPI fails here: collective calls
 * that do not match, a wait for a rank that has ended, and a run that takes too long.
 */
public final class ThreadRanks {
  private static final Duration TIMEOUT = Duration.ofMinutes(3);

  private ThreadRanks() {}

  /** Runs an action on each rank, and throws what the lowest rank that failed by itself threw. */
  public static void run(int count, Consumer<Ranks> action) {
    call(
        count,
        ranks -> {
          action.accept(ranks);
          return ranks;
        });
  }

  /** Like {@link #run}, and returns each rank's result. */
  public static <T> List<T> call(int count, Function<Ranks, T> action) {
    return call(count, TIMEOUT, action);
  }

  /** Like {@link #call(int, Function)}, with another time limit than three minutes. */
  public static <T> List<T> call(int count, Duration timeout, Function<Ranks, T> action) {
    Mailboxes mail = new Mailboxes(count);
    List<FutureTask<T>> tasks = new ArrayList<>();
    for (int rank = 0; rank < count; rank++) {
      ThreadRank own = new ThreadRank(rank, count, mail);
      FutureTask<T> task =
          new FutureTask<>(
              () -> {
                try {
                  return action.apply(own);
                } finally {
                  mail.leave(own.rank());
                }
              });
      tasks.add(task);
      Thread thread = new Thread(task, "rank-" + rank);
      thread.setDaemon(true);
      thread.start();
    }
    try {
      return results(tasks, timeout);
    } finally {
      tasks.forEach(task -> task.cancel(true));
    }
  }

  private static <T> List<T> results(List<FutureTask<T>> tasks, Duration timeout) {
    long deadline = System.nanoTime() + timeout.toNanos();
    List<T> results = new ArrayList<>();
    List<Throwable> failures = new ArrayList<>();
    List<Throwable> consequences = new ArrayList<>();
    for (int rank = 0; rank < tasks.size(); rank++) {
      try {
        results.add(tasks.get(rank).get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS));
      } catch (ExecutionException wrapper) {
        Throwable failure = Objects.requireNonNullElse(wrapper.getCause(), wrapper);
        (failure instanceof Mailboxes.Abandoned ? consequences : failures).add(failure);
      } catch (TimeoutException late) {
        consequences.add(new AssertionError("rank " + rank + " did not end in " + timeout, late));
      } catch (InterruptedException interruption) {
        Thread.currentThread().interrupt();
        throw new AssertionError("interrupted while waiting for the ranks", interruption);
      }
    }
    failures.addAll(consequences);
    if (failures.isEmpty()) {
      return results;
    }
    if (failures.get(0) instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    throw failures.get(0) instanceof Error error ? error : new AssertionError(failures.get(0));
  }
}
