package org.bernfem.cli.running;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jline.utils.Signals;

/**
 * Turns SIGHUP, SIGINT, SIGTERM and SIGUSR1 into a request to stop; a second signal ends the
 * process. A shutdown hook would not do: Java's image writers refuse to start once the JVM is
 * shutting down.
 */
final class Interruption implements AutoCloseable {
  /** The exit statuses by which shells report these signals. */
  private static final Map<String, Integer> STATUSES =
      Map.of("HUP", 129, "INT", 130, "TERM", 143, "USR1", 138);

  /** A supervisor may signal both the process and its group, which is one request, not two. */
  private static final long ECHO_NANOS = TimeUnit.SECONDS.toNanos(1);

  private int status;
  private long firstSignal;
  private final List<Runnable> restorations = new ArrayList<>();

  Interruption(Runnable stop) {
    STATUSES.forEach(
        (signal, signalStatus) -> {
          Object earlierHandler = Signals.register(signal, () -> received(signalStatus, stop));
          restorations.add(() -> Signals.unregister(signal, earlierHandler));
        });
  }

  synchronized int exitStatus() {
    return status;
  }

  private synchronized void received(int signalStatus, Runnable stop) {
    long now = System.nanoTime();
    if (status == 0) {
      status = signalStatus;
      firstSignal = now;
      stop.run();
    } else if (now - firstSignal > ECHO_NANOS) {
      Runtime.getRuntime().halt(signalStatus);
    }
  }

  @Override
  public void close() {
    restorations.forEach(Runnable::run);
  }
}
