package org.bernfem.core.internal.parallel;

import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.api.parallel.Ranks;
import org.jspecify.annotations.Nullable;

/**
 * Ranks that learn of each other's failures. Every collective call opens with a roll call. A rank
 * that has failed answers that roll call, whichever call it opens, and so all leave together.
 *
 * <p>The stages of a step cannot afford roll calls. A rank that fails there is {@link #isAstray}.
 */
public final class Lockstep implements Ranks {
  /** How long a failed rank waits for the others, which may be waiting for its halo. */
  private static final long PATIENCE_MILLIS = TimeUnit.SECONDS.toMillis(20);

  private static final int FAILED = 0;
  private static final int REQUEST = 1;

  private final Ranks ranks;
  private final Consumer<Throwable> lastResort;
  private final double[] answers = new double[2];
  private boolean callsRoll = true;
  private @Nullable Throwable announced;
  private @Nullable Throwable shared;

  /** Leaves a collective call. It is no InputException, after which set-up would go on. */
  private static final class Departure extends RuntimeException {
    Departure() {
      super("another rank has failed");
    }
  }

  /**
   * Wraps ranks.
   *
   * @param lastResort gets a failure that the others have not heard of in time, on another thread
   */
  public Lockstep(Ranks ranks, Consumer<Throwable> lastResort) {
    this.ranks = ranks;
    this.lastResort = lastResort;
  }

  /** Runs an action on every rank. If it fails on any, it fails on all. */
  public <T> T call(Supplier<T> action) {
    try {
      T result = action.get();
      callRoll(0);
      return result;
    } catch (RuntimeException | Error failure) {
      throw unchecked(share(failure));
    }
  }

  /** As {@link #call}. */
  public void run(Runnable action) {
    call(
        () -> {
          action.run();
          return this;
        });
  }

  /** A roll call by itself, which returns the greatest of the ranks' requests. */
  public int callRoll(int request) {
    if (count() == 1) {
      return request;
    }
    if (announced == null) {
      answer(0, request);
      if (answers[FAILED] == 0) {
        return (int) answers[REQUEST];
      }
      announced = firstOf(Messages.fromAll(ranks, ""));
    }
    throw new Departure();
  }

  /** Turns the roll calls off or on. A failure in between is meant to leave them off. */
  public void setRollCalls(boolean on) {
    callsRoll = on;
  }

  /** Whether this rank has failed where the others cannot hear of it. */
  public boolean isAstray() {
    return !callsRoll && count() > 1;
  }

  /** Tells the other ranks of what this one has caught, and returns the failure that all share. */
  @SuppressWarnings("ReferenceEquality") // A failure is known by its identity.
  public Throwable share(Throwable failure) {
    if (count() == 1 || isAstray() || failure == shared) {
      return failure;
    }
    Throwable agreed = announced == null ? announce(failure) : announced;
    announced = null;
    shared = agreed;
    return agreed;
  }

  /** Makes an earlier shared failure the one that is thrown on, in place of later ones. */
  public void recall(Throwable failure) {
    shared = failure;
  }

  /** Whether a shared failure arose on this rank. Exactly one rank says so. */
  public boolean isOwn(Throwable failure) {
    return !(failure.getCause() instanceof Departure);
  }

  /** Throws an error; returns any other failure, for the caller to throw. */
  public static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return (RuntimeException) failure;
  }

  private Throwable announce(Throwable failure) {
    Timer watchdog = new Timer("watchdog", true);
    watchdog.schedule(
        new TimerTask() {
          @Override
          public void run() {
            lastResort.accept(failure);
          }
        },
        PATIENCE_MILLIS);
    try {
      answer(1, 0);
      List<String> reports = Messages.fromAll(ranks, report(failure));
      boolean isFirst = reports.subList(0, rank()).stream().allMatch(String::isEmpty);
      return isFirst ? failure : firstOf(reports);
    } finally {
      watchdog.cancel();
    }
  }

  private void answer(int failed, int request) {
    answers[FAILED] = failed;
    answers[REQUEST] = request;
    ranks.max(answers);
  }

  /** A letter for the failure's kind, and its message. */
  private String report(Throwable failure) {
    if (failure instanceof InputException) {
      return "I" + failure.getMessage();
    }
    return failure instanceof ComputationException
        ? "C" + failure.getMessage()
        : "Don rank " + rank() + ": " + failure;
  }

  private static Throwable firstOf(List<String> reports) {
    String report = reports.stream().filter(text -> !text.isEmpty()).findFirst().orElseThrow();
    String message = report.substring(1);
    return switch (report.charAt(0)) {
      case 'I' -> new InputException(message, new Departure());
      case 'C' -> new ComputationException(message, new Departure());
      default -> new IllegalStateException(message, new Departure());
    };
  }

  private Ranks present() {
    if (callsRoll) {
      callRoll(0);
    }
    return ranks;
  }

  @Override
  public int rank() {
    return ranks.rank();
  }

  @Override
  public int count() {
    return ranks.count();
  }

  @Override
  public void max(double[] values) {
    present().max(values);
  }

  @Override
  public void sum(double[] values) {
    present().sum(values);
  }

  @Override
  public List<byte[]> allToAll(List<byte[]> messages) {
    return present().allToAll(messages);
  }

  @Override
  public Exchange exchange(List<Peer> peers) {
    return present().exchange(peers);
  }
}
