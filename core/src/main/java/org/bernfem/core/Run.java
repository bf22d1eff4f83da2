package org.bernfem.core;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.Unpromised;
import org.bernfem.api.backend.Backend;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.core.internal.checks.Check;
import org.bernfem.core.internal.parallel.Lockstep;
import org.bernfem.core.internal.results.RunInputs;
import org.bernfem.core.internal.run.Clock;
import org.bernfem.core.internal.run.Splitting;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.setup.Problem;

/**
 * A case that is set up. It belongs to one thread; only {@link #interrupt} may come from others. On
 * several ranks, all of them step and close it together.
 */
public final class Run implements AutoCloseable {
  /** What a rank may ask of all before a step, in rising order: a stop brings a checkpoint. */
  private static final int GO_ON = 0;

  private static final int CHECKPOINT = 1;
  private static final int STOP = 2;

  /** A program's own part of the equation, such as a reaction. */
  @FunctionalInterface
  public interface Substep {
    /** What this part alone makes of a state, from a time on and for a duration. */
    Solution advance(Solution state, double time, double duration);
  }

  private final Problem problem;
  private final Lockstep ranks;
  private final Stepper stepper;
  private final Resources resources;
  private final Recording recording;
  private final long startNanos;
  private Check[] checks;

  private final boolean hadFinished;
  private Tally tally;
  private boolean isSplit;
  private boolean isInSubstep;
  private volatile boolean isInterrupted;

  /** A program may have surveyed other states since the last step. */
  private boolean isOperatorShared;

  private boolean hasBegun;

  private boolean isOver;
  private boolean isClosed;

  Run(
      Problem problem,
      RunInputs inputs,
      Resources resources,
      Observers observers,
      long startNanos) {
    this.problem = problem;

    ranks = problem.ranks();
    this.resources = resources;
    recording = new Recording(problem, inputs, resources, observers);
    stepper = problem.stepper();
    checks = problem.checks().toArray(Check[]::new);

    hadFinished = isResumed() && stepper.isAtEnd() && recording.holdsFinishedRun();
    this.startNanos = startNanos;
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
    requireOutsideSubstep();
    if (isOver) {
      return false;
    }
    if (isClosed) {
      throw new IllegalStateException("the run was closed before its first step");
    }
    if (!isSplit && problem.memory().filter(memory -> memory.holds(Splitting.NAME)).isPresent()) {
      throw new InputException(
          outputFolder().orElseThrow()
              + ": a program has split this run's steps, which is not stored; call Simulation.resume, and Run.split on the run that it opens");
    }
    try {
      renewSurvey();
      if (!hasBegun) {
        begin();
      }
      if (goesOn()) {
        long start = System.nanoTime();
        stepper.step();
        problem.further().note(stepper);
        tally.countStep(System.nanoTime() - start);
        recording.show();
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

  private void renewSurvey() {
    if (isOperatorShared) {
      stepper.surveyAgain();
    }
  }

  /**
   * Steps until a time, and lands on it. If the end time comes first, the run ends there.
   *
   * @return whether the time was reached
   */
  public boolean stepTo(double time) {
    if (Double.isNaN(time) || !Clock.hasReached(time, time())) {
      throw new IllegalArgumentException(
          "the run is at t = " + time() + ", and cannot step to " + time);
    }
    stepper.pauseAt(time);
    boolean goesOn = true;
    while (goesOn && !Clock.hasReached(time(), time)) {
      goesOn = step();
    }
    return goesOn;
  }

  /**
   * Takes half a step of the program's own before each of the run's steps, and half after it: the
   * splitting of Strang, which is of second order. Outputs and checkpoints see whole steps only. A
   * resumed run needs this call again. A run takes one such step, and no multistep integrator.
   */
  public Run split(Substep own) {
    if (isSplit) {
      throw new IllegalStateException("the run is split already; let one substep do both parts");
    }
    stepper.split(new Splitting((state, time, duration) -> advance(own, state, time, duration)));
    isSplit = true;
    leaveTheCase();
    return this;
  }

  private double[] advance(Substep own, double[] state, double time, double duration) {
    StateSpace space = space();
    isInSubstep = true;
    try {
      Solution result = own.advance(new Solution(space, state), time, duration);
      double[] next =
          Objects.requireNonNull(result, "the substep has returned null").stateIn(space);
      space.requireSameBottom(next, state);
      return next;
    } finally {
      isInSubstep = false;
    }
  }

  private void requireOutsideSubstep() {
    if (isInSubstep) {
      throw new IllegalStateException("a substep cannot step, replace or summarise its own run");
    }
  }

  private void leaveTheCase() {
    checks = Stream.of(checks).filter(check -> !check.reliesOnTheCase()).toArray(Check[]::new);
  }

  /** The current state. */
  public Solution solution() {
    return new Solution(space(), state());
  }

  /**
   * Goes on from another state at the current time. One that is not physical is a {@code
   * ComputationException}, and the run keeps its own. A multistep method starts anew.
   */
  public void replace(Solution state) {
    if (isOver || isClosed) {
      throw new IllegalStateException("the run has ended");
    }
    requireOutsideSubstep();
    space().requireSameBottom(state.stateIn(space()), stepper.state());
    stepper.replace(state.stateIn(space()));
    leaveTheCase();
    if (!hasBegun && !isResumed()) {
      tally = new Tally(problem, startNanos);
    }
  }

  /** The rate du/dt = L(t, u) of any physical state, with the limiters' work. It is collective. */
  public Solution rate(double time, Solution state) {
    StateSpace space = space();
    space.survey(time, state.stateIn(space));
    return new Solution(space, space.rate(time, state.stateIn(space)));
  }

  /** The derivative of the {@link #rate} at a state. It is collective. */
  public Jacobian jacobian(double time, Solution state) {
    space().requireSame(state.space());
    return new Jacobian(time, state);
  }

  private StateSpace space() {
    return new StateSpace(
        problem,
        () -> {
          if (isClosed) {
            throw new IllegalStateException("the run is closed");
          }
          isOperatorShared = true;
        });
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

  /** The results. Before the end they are those so far, and the call is collective. */
  public Summary summary() {
    return recording.summary().orElseGet(this::summarySoFar);
  }

  private Summary summarySoFar() {
    if (isOver || isClosed) {
      throw new IllegalStateException("the run was closed or has failed before it had results");
    }
    requireOutsideSubstep();
    renewSurvey();
    return tally.summary(Summary.Status.RUNNING);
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

  /**
   * A copy of the current state in the operator's layout, which has padding; {@link #solution} has
   * none.
   */
  public double[] state() {
    return stepper.state().clone();
  }

  /** The current solution, which later steps do not change. */
  public Field field() {
    return problem.operator().field(state());
  }

  /** The case as TOML, with every default filled in. */
  public String resolvedCase() {
    return recording.resolvedCase();
  }

  /** The folder that the run writes into, if any. */
  public Optional<Path> outputFolder() {
    return recording.folder();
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
    recording.begin();
  }

  /** Agrees with the other ranks on what comes before the next step, in one small reduction. */
  private boolean goesOn() {
    int ownRequest = recording.isCheckpointDue() ? CHECKPOINT : GO_ON;
    int request = ranks.callRoll(isInterrupted || stepper.isAtEnd() ? STOP : ownRequest);
    if (request != GO_ON) {
      recording.checkpoint(tally);
    }
    return request != STOP;
  }

  private void end(Summary.Status status, Optional<Throwable> cause) {
    isOver = true;
    recording.end(status, cause, tally);
  }
}
