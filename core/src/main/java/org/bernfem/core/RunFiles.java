package org.bernfem.core;

import java.io.IOException;
import java.nio.file.Path;
import org.bernfem.api.ComputationException;
import org.bernfem.core.internal.checkpoint.Checkpoints;
import org.bernfem.core.internal.checkpoint.Resumable;
import org.bernfem.core.internal.checkpoint.SavedStates;
import org.bernfem.core.internal.results.ResultFolder;
import org.bernfem.core.internal.results.RunInputs;
import org.bernfem.core.internal.run.SolveRecords;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.setup.Problem;
import org.bernfem.core.internal.words.RunWarnings;

/** Keeps a run's inputs, checkpoints and summary in its output folder. Writing is collective. */
final class RunFiles {
  private static final double NANOS_PER_SECOND = 1e9;
  private static final long NONE = -1;

  private final Problem problem;
  private final Stepper stepper;
  private final Resources resources;
  private final Path folder;
  private final Checkpoints checkpoints;

  /** It holds on to the state of an observer that is turned off for a while. */
  private final SavedStates memory;

  private long savedSteps;
  private long savedNanos = System.nanoTime();

  RunFiles(Problem problem, Resources resources, Path folder) {
    this.problem = problem;
    this.resources = resources;
    this.folder = folder;
    stepper = problem.stepper();
    checkpoints = new Checkpoints(folder, problem.ranks());
    memory = problem.memory().orElseGet(SavedStates::new);
    savedSteps = problem.memory().isPresent() ? stepper.steps() : NONE;
  }

  Path folder() {
    return folder;
  }

  /** Whether the folder holds the results of a run that finished at the current step. */
  boolean holdsFinishedRun() {
    boolean holds =
        resources.claimed().filter(own -> own.hasFinishedAt(stepper.steps())).isPresent();
    return problem.ranks().callRoll(holds ? 1 : 0) == 1;
  }

  /** Removes what does not lead up to the current state, and stores the inputs. */
  void begin(RunInputs inputs) {
    onFirstRank(
        own -> {
          checkpoints.discardAfter(savedSteps);
          own.begin(inputs, savedSteps != NONE);
        });
  }

  /** Notes the files written so far as this run's, in case it is killed. */
  void noteFiles() {
    onFirstRank(ResultFolder::writeLedger);
  }

  /** Whether it is time for a checkpoint, by this rank's clock. */
  boolean isCheckpointDue() {
    return System.nanoTime() - savedNanos >= problem.checkpointSeconds() * NANOS_PER_SECOND;
  }

  /** Writes a checkpoint, unless the latest is of this step. */
  void checkpoint(Tally tally, Observers observers) {
    if (stepper.steps() != savedSteps) {
      onFirstRank(
          own -> {
            memory.save(Stepper.NAME, stepper::save);
            for (Resumable part : stepper.parts()) {
              memory.save(part.name(), part::save);
            }
            memory.save(problem.past().name(), problem.past()::save);
            memory.save(RunWarnings.NAME, problem.warnings()::save);
            memory.save(Tally.NAME, tally::save);
            memory.save(Tally.LIMITING, tally::saveLimiting);
            memory.save(SolveRecords.NAME, problem.solves()::save);
            memory.save(problem.further().name(), problem.further()::save);
            observers.save(memory);
          });
      checkpoints.write(
          stepper.steps(),
          problem.identity(),
          problem.mesh(),
          problem.further().stored(stepper.checkpointField()),
          memory);
      savedSteps = stepper.steps();
      noteFiles();
    }
    savedNanos = System.nanoTime();
  }

  /**
   * Until the last call, the folder counts as unfinished, so that a resume completes its pictures.
   */
  void write(Summary summary, boolean isLast) {
    onFirstRank(
        own -> {
          own.markUnfinished();
          if (!summary.solves().isEmpty()) {
            own.write("residuals.csv", problem.solves().latestResiduals());
          }
          own.write(ResultFolder.SUMMARY, summary.toJson());
          if (isLast) {
            own.markFinished();
          }
        });
  }

  private interface Writing {
    void into(ResultFolder folder) throws IOException;
  }

  private void onFirstRank(Writing writing) {
    problem
        .ranks()
        .run(
            () ->
                resources
                    .claimed()
                    .ifPresent(
                        own -> {
                          try {
                            writing.into(own);
                          } catch (IOException failure) {
                            throw new ComputationException(
                                "cannot write to " + folder + ": " + failure, failure);
                          }
                        }));
  }
}
