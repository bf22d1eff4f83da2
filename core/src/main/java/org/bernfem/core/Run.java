package org.bernfem.core;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bernfem.api.Unpromised;
import org.bernfem.api.backend.Backend;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.Account;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.core.internal.checks.Check;
import org.bernfem.core.internal.parallel.Lockstep;
import org.bernfem.core.internal.results.RunInputs;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.setup.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A case that is set up. It belongs to one thread; only {@link #interrupt} may come from others. On
 * several ranks, all of them step and close it together.
 */
public final class Run implements AutoCloseable {
  /** What a rank may ask of all before a step, in rising order: a stop brings a checkpoint. */
  private static final int GO_ON = 0;

  private static final int CHECKPOINT = 1;
  private static final int STOP = 2;

  private final Problem problem;
  private final Lockstep ranks;
  private final Stepper stepper;
  private final RunInputs inputs;
  private final Resources resources;
  private final Observers observers;
  private final Tally tally;
  private final Check[] checks;
  private final Optional<RunFiles> runFiles;
  private final boolean hadFinished;
  private volatile boolean isInterrupted;

  /** A program may have surveyed other states since the last step. */
  private boolean isOperatorShared;

  private boolean hasBegun;
  private boolean areObserversReady;
  private boolean isOver;
  private boolean isClosed;

  /** Set while files are written. If that fails, they no longer fit a checkpoint of this state. */
  private boolean isWriting;

  private @Nullable Summary summary;

  Run(
      Problem problem,
      RunInputs inputs,
      Resources resources,
      Observers observers,
      long startNanos) {
    this.problem = problem;
    this.inputs = inputs;
    ranks = problem.ranks();
    this.resources = resources;
    this.observers = observers;
    stepper = problem.stepper();
    checks = problem.checks().toArray(Check[]::new);
    runFiles = resources.folder().map(folder -> new RunFiles(problem, resources, folder));
    hadFinished = isResumed() && stepper.isAtEnd() && runFiles.orElseThrow().holdsFinishedRun();
    tally = new Tally(problem, startNanos);
  }

  /**
   * Steps to the end time, or until it is interrupted, and writes the results. A failure is thrown
   * after the last good state and the {@link #summary} are written.
   */
  public Summary run() {
    boolean goesOn = true;
    while (goesOn) {
      goesOn = step();
    }
    return summary();
  }

  /**
   * Takes one step. If none is left, it ends the run as {@link #run} does.
   *
   * @return whether a step was taken
   */
  public boolean step() {
    if (isOver) {
      return false;
    }
    if (isClosed) {
      throw new IllegalStateException("the run was closed before its first step");
    }
    try {
      if (isOperatorShared) {
        stepper.surveyAgain();
      }
      if (!hasBegun) {
        begin();
      }
      if (goesOn()) {
        long start = System.nanoTime();
        stepper.step();
        problem.further().note(stepper);
        tally.countStep(System.nanoTime() - start);
        isWriting = true;
        observers.show();
        isWriting = false;
        for (Check check : checks) {
          check.afterStep(stepper);
          if (stepper.isAtEnd()) {
            check.atEnd(stepper);
          }
        }
        return true;
      }
    } catch (RuntimeException | Error failure) {
      isOver = true;
      if (ranks.isAstray()) {
        throw failure;
      }
      end(Summary.Status.FAILED, Optional.of(ranks.share(failure)));
    }
    end(stepper.isAtEnd() ? Summary.Status.FINISHED : Summary.Status.INTERRUPTED, Optional.empty());
    return false;
  }

  /** Makes the run end on all ranks after the current step, with its results written. */
  public void interrupt() {
    isInterrupted = true;
  }

  /** Whether the run goes on from a checkpoint. */
  public boolean isResumed() {
    return problem.memory().isPresent();
  }

  /** Whether it was resumed at its end time, with all its results written. */
  @Unpromised
  public boolean hadFinished() {
    return hadFinished;
  }

  /** The results of a run that has ended, in whatever way. */
  public Summary summary() {
    if (summary == null) {
      throw new IllegalStateException("the run has not ended");
    }
    return summary;
  }

  /**
   * Whether the case has no {@code [time]}, so that its steps are iterations toward a steady state.
   */
  public boolean isSteady() {
    return stepper.isSteady();
  }

  public double time() {
    return stepper.time();
  }

  public Mesh mesh() {
    return problem.mesh();
  }

  public Equation equation() {
    return problem.equation();
  }

  /** The number of coefficients on all ranks, counting each variable. */
  public long unknowns() {
    return problem.operator().unknowns();
  }

  /** The right-hand sides computed so far. */
  public long evaluations() {
    return stepper.evaluations();
  }

  /** The arithmetic done so far. */
  @Unpromised
  public Work work() {
    Backend.Processor processor = problem.devices().processor();
    return new Work(processor.operations(), processor.scalarOperations());
  }

  /** The compiler of this run's kernels, for further ones. */
  @Unpromised
  public KernelCompiler kernelCompiler() {
    return problem.devices().processor().compiler();
  }

  /**
   * Assembles a matrix of the free unknowns at the current state, if the equation is a weak form.
   */
  public Optional<SparseMatrix> matrix(WeakFormOperator.Matrix kind) {
    return stepper.matrix(kind);
  }

  /**
   * The run's own operator, which a program may use between steps. Each later step then starts with
   * a survey of its own, so on several ranks all must call this or none.
   */
  public Operator operator() {
    isOperatorShared = true;
    return problem.operator();
  }

  /** A copy of the current state, in the operator's layout. */
  public double[] state() {
    return stepper.state().clone();
  }

  /** The current solution, which later steps do not change. */
  public Field field() {
    return problem.operator().field(state());
  }

  /** The case as TOML, with every default filled in. */
  public String resolvedCase() {
    return inputs.resolvedCase();
  }

  /** The folder that the run writes into, if any. */
  public Optional<Path> outputFolder() {
    return runFiles.map(RunFiles::folder);
  }

  /** Frees the threads and the output folder. A run that is under way ends as interrupted. */
  @Override
  public void close() {
    try (resources) {
      if (hasBegun) {
        interrupt();
        step();
      }
    } finally {
      isClosed = true;
    }
  }

  private void begin() {
    hasBegun = true;
    problem.checks().forEach(check -> check.atStart(stepper));
    isWriting = true;
    runFiles.ifPresent(files -> files.begin(inputs));
    // Observers that were not restored would write over the results that they should continue.
    ranks.run(() -> problem.memory().ifPresent(observers::restore));
    areObserversReady = true;
    if (!isResumed()) {
      observers.show();
    }
    runFiles.ifPresent(RunFiles::noteFiles);
    isWriting = false;
  }

  /** Agrees with the other ranks on what comes before the next step, in one small reduction. */
  private boolean goesOn() {
    boolean isDue = runFiles.isPresent() && runFiles.get().isCheckpointDue();
    int ownRequest = isDue ? CHECKPOINT : GO_ON;
    int request = ranks.callRoll(isInterrupted || stepper.isAtEnd() ? STOP : ownRequest);
    if (request != GO_ON) {
      checkpoint();
    }
    return request != STOP;
  }

  private void checkpoint() {
    isWriting = true;
    runFiles.ifPresent(files -> files.checkpoint(tally, observers));
    isWriting = false;
  }

  private void write(Summary results, boolean isLast) {
    summary = results;
    runFiles.ifPresent(files -> files.write(results, isLast));
  }

  private void end(Summary.Status status, Optional<Throwable> cause) {
    isOver = true;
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
      attempt.accept(stepper::surveyAgain);
      if (ranks.callRoll(isWriting ? 1 : 0) == 0) {
        attempt.accept(this::checkpoint);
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
}
