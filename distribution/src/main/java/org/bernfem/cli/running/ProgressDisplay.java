package org.bernfem.cli.running;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.bernfem.api.output.Snapshot;
import org.bernfem.cli.text.Terminal;
import org.bernfem.core.Job;
import org.bernfem.core.Simulation;
import org.jspecify.annotations.Nullable;

/** Shows a run's progress: as a bar on a terminal, and as a line every few seconds elsewhere. */
abstract class ProgressDisplay implements Simulation.Progress, AutoCloseable {
  private final long intervalNanos;
  private long lastShown;
  private boolean hasStarted;

  private ProgressDisplay(long intervalMillis) {
    intervalNanos = TimeUnit.MILLISECONDS.toNanos(intervalMillis);
  }

  static ProgressDisplay on(PrintWriter err, Job job) {
    return Terminal.isInteractive() && job.rank() == 0 ? new Bar() : new Lines(err);
  }

  abstract void show(double fraction, Snapshot snapshot);

  private static boolean seeksSteadyState(Snapshot snapshot) {
    return snapshot.isSteady() || snapshot.residual().isPresent();
  }

  private static String iteration(Snapshot snapshot) {
    OptionalDouble residual = snapshot.residual();
    return "step "
        + snapshot.steps()
        + (residual.isPresent()
            ? String.format(Locale.ROOT, "  residual = %.2e", residual.getAsDouble())
            : "");
  }

  @Override
  public final void reached(double fraction, Snapshot snapshot) {
    long now = System.nanoTime();
    if (!hasStarted || fraction == 1 || now - lastShown >= intervalNanos) {
      hasStarted = true;
      lastShown = now;
      show(fraction, snapshot);
    }
  }

  @Override
  public void close() {}

  private static final class Lines extends ProgressDisplay {
    private static final int INTERVAL_MILLIS = 5000;

    private final PrintWriter err;

    Lines(PrintWriter err) {
      super(INTERVAL_MILLIS);
      this.err = err;
    }

    @Override
    void show(double fraction, Snapshot snapshot) {
      if (snapshot.steps() > 0 && seeksSteadyState(snapshot)) {
        err.println(iteration(snapshot));
      } else if (snapshot.steps() > 0) {
        err.printf(
            Locale.ROOT,
            "%3d%%  t = %.6g  step %d  dt = %.3g%n",
            (int) (100 * fraction),
            snapshot.time(),
            snapshot.steps(),
            snapshot.stepSize());
      }
    }
  }

  private static final class Bar extends ProgressDisplay {
    private static final int INTERVAL_MILLIS = 200;
    private static final int PERCENT = 100;

    /** Asking the terminal for its width would reset the handlers of {@link Interruption}. */
    private static final int COLUMNS = 76;

    private @Nullable ProgressBar bar;

    Bar() {
      super(INTERVAL_MILLIS);
    }

    @Override
    void show(double fraction, Snapshot snapshot) {
      if (bar == null) {
        bar =
            new ProgressBarBuilder()
                .setConsumer(new ConsoleProgressBarConsumer(System.err, COLUMNS))
                .setInitialMax(PERCENT)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(INTERVAL_MILLIS)
                .continuousUpdate()
                .build();
      }
      bar.stepTo((long) (PERCENT * fraction));
      bar.setExtraMessage(
          seeksSteadyState(snapshot)
              ? iteration(snapshot)
              : String.format(Locale.ROOT, "t = %.4g", snapshot.time()));
    }

    @Override
    public void close() {
      if (bar != null) {
        bar.close();
      }
    }
  }
}
