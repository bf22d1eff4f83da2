package org.bernfem.core;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bernfem.api.output.Account;
import org.bernfem.core.internal.parallel.Lockstep;
import org.bernfem.core.internal.results.RunInputs;
import org.bernfem.core.internal.setup.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a run leaves behind: its observers' results, its checkpoints and its summary. All methods
 * that write are collective.
 */
final class Recording {
  private final Problem problem;
  private final Lockstep ranks;
  private final RunInputs inputs;
  private final Observers observers;
  private final Optional<RunFiles> runFiles;
  private boolean areObserversReady;

  /** Set while files are written. If that fails, they no longer fit a checkpoint of this state. */
  private boolean isWriting;

  private @Nullable Summary summary;

  Recording(Problem problem, RunInputs inputs, Resources resources, Observers observers) {
    this.problem = problem;
    this.inputs = inputs;
    this.observers = observers;
    ranks = problem.ranks();
    runFiles = resources.folder().map(folder -> new RunFiles(problem, resources, folder));
  }

  Optional<Path> folder() {
    return runFiles.map(RunFiles::folder);
  }

  boolean holdsFinishedRun() {
    return runFiles.orElseThrow().holdsFinishedRun();
  }

  String resolvedCase() {
    return inputs.resolvedCase();
  }

  /** That of a run which has ended. */
  Optional<Summary> summary() {
    return Optional.ofNullable(summary);
  }

  void begin() {
    isWriting = true;
    runFiles.ifPresent(files -> files.begin(inputs));
    // Observers that were not restored would write over the results that they should continue.
    ranks.run(() -> problem.memory().ifPresent(observers::restore));
    areObserversReady = true;
    if (problem.memory().isEmpty()) {
      observers.show();
    }
    runFiles.ifPresent(RunFiles::noteFiles);
    isWriting = false;
  }

  /** Shows the state after a step to the observers. */
  void show() {
    isWriting = true;
    observers.show();
    isWriting = false;
  }

  boolean isCheckpointDue() {
    return runFiles.isPresent() && runFiles.get().isCheckpointDue();
  }

  void checkpoint(Tally tally) {
    isWriting = true;
    runFiles.ifPresent(files -> files.checkpoint(tally, observers));
    isWriting = false;
  }

  /** Writes all that can be written, and then throws the cause or any failure of its own. */
  void end(Summary.Status status, Optional<Throwable> cause, Tally tally) {
    List<Throwable> failures = new ArrayList<>(cause.stream().toList());
    Consumer<Runnable> attempt =
        action -> {
          try {
            ranks.run(action);
          } catch (RuntimeException failure) {
            failures.add(failure);
          }
        };
    if (cause.isPresent()) {
      // The latest survey may be that of an abandoned step.
      attempt.accept(problem.stepper()::surveyAgain);
      if (ranks.callRoll(isWriting ? 1 : 0) == 0) {
        attempt.accept(() -> checkpoint(tally));
      }
    }
    // The numbers go first, since drawing takes long and may fail.
    attempt.accept(
        () ->
            write(
                tally.summary(failures.isEmpty() ? status : Summary.Status.FAILED),
                /* isLast= */ false));
    if (areObserversReady) {
      observers.finishers().forEach(attempt);
    }
    attempt.accept(
        () -> {
          if (summary != null) {
            write(failures.isEmpty() ? summary : summary.failed(), /* isLast= */ true);
          }
        });
    attempt.accept(
        () -> {
          if (areObserversReady && summary != null && ranks.rank() == 0) {
            observers.conclude(
                new Account(
                    summary.toJson(),
                    resolvedCase(),
                    problem.citations(),
                    failures.stream()
                        .findFirst()
                        .map(failure -> String.valueOf(failure.getMessage()))));
          }
        });
    if (!failures.isEmpty()) {
      Throwable first = failures.get(0);
      failures.stream().filter(later -> !later.equals(first)).forEach(first::addSuppressed);
      ranks.recall(first);
      throw Lockstep.unchecked(first);
    }
  }

  private void write(Summary results, boolean isLast) {
    summary = results;
    runFiles.ifPresent(files -> files.write(results, isLast));
  }
}
