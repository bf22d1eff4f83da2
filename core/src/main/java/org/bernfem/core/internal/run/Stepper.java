package org.bernfem.core.internal.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.bernfem.api.ComputationException;
import org.bernfem.api.kernel.Workers;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.parallel.Lockstep;

/** Advances a solution step by step, allocating nothing. It always holds the last good state. */
public final class Stepper implements Snapshot {
  /** Its name in a checkpoint. */
  public static final String NAME = "stepper";

  private final Lockstep ranks;

  private final Operator operator;
  private final TimeIntegrator integrator;
  private final Clock clock;
  private final StepSizes sizes;
  private final Registers registers;
  private Survey survey;
  private long steps;
  private double stepSize;

  /**
   * Prepares the first step.
   *
   * @param origin what is blamed for a step that cannot work
   */
  public Stepper(
      Lockstep ranks,
      Operator operator,
      Workers workers,
      double[] initial,
      TimeSettings settings,
      Optional<Double> every,
      Origin origin) {
    this.ranks = ranks;

    this.operator = operator;
    integrator = settings.integrator();
    clock = new Clock(settings.start(), settings.end(), every);
    sizes = new StepSizes(settings, origin, operator.isLimited());
    registers = new Registers(operator, workers, initial);
    survey = operator.survey(settings.start(), initial);
  }

  /** Writes all that the next steps depend on, but for the solution. */
  public void save(DataOutput state) throws IOException {
    clock.save(state);
    sizes.save(state);
    state.writeLong(steps);
    state.writeLong(registers.evaluations());
    state.writeDouble(stepSize);
  }

  /** Goes on from a saved state, whose solution was given as the initial one. It is collective. */
  public void restore(DataInput state) throws IOException {
    clock.restore(state);
    sizes.restore(state);
    steps = state.readLong();
    registers.setEvaluations(state.readLong());
    stepSize = state.readDouble();
    surveyAgain();
  }

  /** Refuses a first step that cannot work, without taking it. */
  public void checkFirstStep() {
    if (!clock.isAtEnd()) {
      sizes.next(survey, clock);
    }
  }

  /** Takes one step, or throws and keeps the state. */
  public void step() {
    double step = sizes.next(survey, clock);
    while (true) {
      ranks.setRollCalls(false);
      double brokenBound = registers.attempt(integrator, clock.time(), step, sizes.keepsBounds());
      if (brokenBound == Double.POSITIVE_INFINITY) {
        break;
      }
      ranks.setRollCalls(true);
      step = sizes.reduced(step, brokenBound, clock);
    }
    survey = operator.survey(clock.timeAfter(step), registers.get(TimeIntegrator.RESULT));
    ranks.setRollCalls(true);
    if (survey.fault().isPresent()) {
      throw failure(step);
    }
    registers.accept();
    clock.advance(step);
    stepSize = step;
    steps++;
  }

  private ComputationException failure(double step) {
    FaultSearch.Finding last =
        new FaultSearch.Finding(clock.timeAfter(step), survey.fault().orElseThrow());
    FaultSearch.Finding first =
        FaultSearch.replay(operator, registers, integrator, clock.time(), step).orElse(last);
    surveyAgain();
    String advice =
        operator.isLimited()
            ? "check the boundary data and sources, and try a smaller step or limiters that keep this quantity in bounds"
            : "no limiter acts: try scheme.limiters, a smaller step or a finer mesh";
    return new ComputationException(
        "at t = "
            + Words.number(first.time())
            + ", in step "
            + (steps + 1)
            + ", "
            + Words.fault(first.fault())
            + "; "
            + advice);
  }

  /** Renews the survey, after the operator has surveyed another state. */
  public void surveyAgain() {
    survey = operator.survey(clock.time(), state());
  }

  public Clock clock() {
    return clock;
  }

  /** The current state. A later step reuses the array. */
  public double[] state() {
    return registers.get(TimeIntegrator.START);
  }

  /** The number of stages run, those of abandoned steps too. */
  public long evaluations() {
    return registers.evaluations();
  }

  @Override
  public double time() {
    return clock.time();
  }

  @Override
  public long steps() {
    return steps;
  }

  @Override
  public double stepSize() {
    return stepSize;
  }

  @Override
  public Field field() {
    return operator.field(state());
  }

  @Override
  public Survey survey() {
    return survey;
  }
}
