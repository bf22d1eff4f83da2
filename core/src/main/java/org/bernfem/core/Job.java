package org.bernfem.core;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Transport;
import org.bernfem.core.internal.parallel.Lockstep;
import org.bernfem.core.internal.plugin.PluginLoader;
import org.bernfem.core.internal.results.ResultFolder;
import org.bernfem.core.internal.wiring.Collaborators;

/** The processes that a launcher such as {@code mpirun} has started together, or this one alone. */
public final class Job {
  /** How long a failed rank leaves to the one that reports. */
  private static final long REPORT_MILLIS = TimeUnit.SECONDS.toMillis(5);

  private final Lockstep ranks;

  private final Optional<Transport.Connection> connection;
  private final ToIntFunction<Throwable> report;
  private volatile Optional<Path> outputFolder = Optional.empty();

  private Job(
      Ranks ranks, Optional<Transport.Connection> connection, ToIntFunction<Throwable> report) {
    this.ranks = new Lockstep(ranks, this::abort);
    this.connection = connection;
    this.report = report;
  }

  /** A job whose failures are left to the caller. */
  static Job of(Ranks ranks) {
    return new Job(ranks, Optional.empty(), failure -> 1);
  }

  /**
   * Joins the other processes, works and leaves. A failure on any rank ends the work on all. Call
   * it once in a process's life.
   *
   * @param work gives the job to {@link Simulation#job}, and returns an exit status
   * @param report is called on one rank to print a failure, and returns its exit status
   * @return the greatest exit status of all ranks
   */
  public static int launch(ToIntFunction<Job> work, ToIntFunction<Throwable> report) {
    Optional<Transport.Connection> connection;
    try {
      connection = connect();
    } catch (RuntimeException failure) {
      return report.applyAsInt(failure);
    }
    Job job =
        new Job(
            connection.map(Transport.Connection::ranks).orElse(Ranks.ALONE), connection, report);
    int status = job.ranks.callRoll(job.statusOf(work));
    connection.ifPresent(Transport.Connection::close);
    return status;
  }

  /** This process's number. Rank 0 is the one that speaks for the job. */
  public int rank() {
    return ranks.rank();
  }

  public int rankCount() {
    return ranks.count();
  }

  Lockstep ranks() {
    return ranks;
  }

  /** Ranks without a transport share this process. */
  int defaultThreads() {
    return connection
        .map(Transport.Connection::cores)
        .orElseGet(() -> Math.max(1, Runtime.getRuntime().availableProcessors() / ranks.count()));
  }

  void writesTo(Path folder) {
    outputFolder = Optional.of(folder);
  }

  private static Optional<Transport.Connection> connect() {
    try (PluginLoader loader = new PluginLoader()) {
      return loader.load(List.of(), List.of()).of(Transport.class).values().stream()
          .map(plugin -> Collaborators.buildAlone(Transport.class, plugin).connect())
          .flatMap(Optional::stream)
          .findFirst();
    }
  }

  private int statusOf(ToIntFunction<Job> work) {
    try {
      return ranks.call(() -> work.applyAsInt(this));
    } catch (RuntimeException | Error failure) {
      if (ranks.isAstray()) {
        abort(failure);
      }
      return ranks.isOwn(failure) ? report.applyAsInt(failure) : 0;
    }
  }

  /** Ends all ranks after a failure that cannot be shared. */
  private void abort(Throwable failure) {
    if (connection.isEmpty()) {
      return;
    }
    if (!isFirstToAbort()) {
      try {
        Thread.sleep(REPORT_MILLIS);
      } catch (InterruptedException interruption) {
        Thread.currentThread().interrupt();
      }
    }
    connection.get().abort(report.applyAsInt(failure));
  }

  /** Ranks that fail alike cannot talk any more, but only one of them can create a file. */
  private boolean isFirstToAbort() {
    try {
      if (outputFolder.isPresent()) {
        Files.createFile(outputFolder.get().resolve(ResultFolder.ABORT_MARK));
      }
      return true;
    } catch (IOException failure) {
      return !(failure instanceof FileAlreadyExistsException);
    }
  }
}
