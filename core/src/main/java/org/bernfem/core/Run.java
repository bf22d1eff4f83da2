package org.bernfem.core;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bernfem.api.ComputationException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Operator;
import org.bernfem.core.internal.results.ResultFolder;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.setup.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A case that is set up. It belongs to one thread; only {@link #interrupt} may come from others.
 */
public final class Run implements AutoCloseable {
  private final Problem problem;
  private final Stepper stepper;
  private final String resolvedCase;
  private final Resources resources;
  private final Audience audience;
  private final Tally tally;
  private final Optional<ResultFolder> folder;
  private volatile boolean isInterrupted;
  private boolean hasBegun;
  private boolean isOver;
  private @Nullable Summary summary;

  Run(
      Problem problem,
      String resolvedCase,
      Resources resources,
      Audience audience,
      long startNanos) {
    this.problem = problem;
    this.resolvedCase = resolvedCase;
    this.resources = resources;
    this.audience = audience;
    stepper = problem.stepper();
    folder = resources.folder();
    tally = new Tally(problem, resources.workers().count(), startNanos);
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
    try {
      if (!hasBegun) {
        begin();
      }
      if (!stepper.clock().isAtEnd() && !isInterrupted) {
        long start = System.nanoTime();
        stepper.step();
        tally.countStep(System.nanoTime() - start);
        audience.show();
        return true;
      }
    } catch (RuntimeException failure) {
      end(Summary.Status.FAILED, Optional.of(failure));
    } catch (Error fatal) {
      end(Summary.Status.FAILED, Optional.empty());
      throw fatal;
    }
    end(
        stepper.clock().isAtEnd() ? Summary.Status.FINISHED : Summary.Status.INTERRUPTED,
        Optional.empty());
    return false;
  }

  /** Makes the run end after the current step, with its results written. */
  public void interrupt() {
    isInterrupted = true;
  }

  /** The results of a run that has ended, in whatever way. */
  public Summary summary() {
    if (summary == null) {
      throw new IllegalStateException("the run has not ended");
    }
    return summary;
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

  public Operator operator() {
    return problem.operator();
  }

  /** A copy of the current state, in the operator's layout. */
  public double[] state() {
    return stepper.state().clone();
  }

  /** The current solution, which later steps do not change. */
  public Field field() {
    return operator().field(state());
  }

  /** The case as TOML, with every default filled in. */
  public String resolvedCase() {
    return resolvedCase;
  }

  /** The folder that the run writes into, if any. */
  public Optional<Path> outputFolder() {
    return folder.map(ResultFolder::path);
  }

  /** Frees the threads and the output folder. A run that is under way ends as interrupted. */
  @Override
  public void close() {
    try (resources) {
      if (hasBegun) {
        interrupt();
        step();
      }
    }
  }

  private void begin() {
    hasBegun = true;
    write(into -> into.begin(resolvedCase));
    audience.show();
  }

  private void end(Summary.Status status, Optional<RuntimeException> cause) {
    isOver = true;
    List<RuntimeException> failures = new ArrayList<>(cause.stream().toList());
    Consumer<Runnable> attempt =
        action -> {
          try {
            action.run();
          } catch (RuntimeException failure) {
            failures.add(failure);
          }
        };
    // The latest survey may be that of an abandoned step.
    attempt.accept(stepper::surveyAgain);
    audience.farewells().forEach(attempt);
    attempt.accept(
        () -> {
          summary = tally.summary(failures.isEmpty() ? status : Summary.Status.FAILED);
          write(into -> into.write(ResultFolder.SUMMARY, summary().toJson()));
        });
    if (!failures.isEmpty()) {
      failures.stream().skip(1).forEach(failures.get(0)::addSuppressed);
      throw failures.get(0);
    }
  }

  private interface Writing {
    void into(ResultFolder folder) throws IOException;
  }

  private void write(Writing writing) {
    if (folder.isPresent()) {
      try {
        writing.into(folder.get());
      } catch (IOException failure) {
        throw new ComputationException(
            "cannot write to " + folder.get().path() + ": " + failure, failure);
      }
    }
  }
}
