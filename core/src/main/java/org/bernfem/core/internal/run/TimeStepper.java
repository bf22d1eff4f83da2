package org.bernfem.core.internal.run;

import com.google.common.collect.Streams;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.bernfem.api.ComputationException;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.plan.Device;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.PlannedOperator;
import org.bernfem.api.scheme.SteppingOperator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.api.time.WeakFormIntegrator;
import org.bernfem.core.internal.checkpoint.Resumable;
import org.bernfem.core.internal.parallel.Lockstep;
import org.bernfem.core.internal.signals.Timetable;
import org.bernfem.core.internal.words.Words;

/** Advances a solution in time. The steps of a conservation law allocate nothing. */
public final class TimeStepper implements Stepper {
  private final TimeSettings settings;
  private final Lockstep ranks;

  private final Operator operator;
  private final TimeIntegrator integrator;
  private final Clock clock;
  private final StepSizes sizes;
  private final Registers registers;
  private final Optional<LongSteps> longSteps;
  private final StepLimits limits;
  private final Optional<ErrorControl> control;
  private final Optional<SteadyWatch> steady;
  private final DoubleFunction<Survey> surveyAt;
  private final boolean leavesProcessorIdle;
  private Survey survey;
  private long steps;
  private double stepSize;

  /** Set while a step is under way, so that it stays if the step throws. */
  private boolean hasFailed;

  private Optional<Survey.Fault> fault = Optional.empty();

  /** Prepares the first step. */
  public TimeStepper(
      Lockstep ranks,
      Operator operator,
      Device device,
      double[] initial,
      TimeSettings settings,
      Optional<Double> every,
      StepLimits limits) {
    this.limits = limits;
    this.settings = settings;
    this.ranks = ranks;

    this.operator = operator;
    integrator = settings.integrator();
    clock = new Clock(settings.start(), settings.endTime(), every);
    sizes =
        new StepSizes(
            settings,
            limits,
            operator.isLimited() && !isImplicit(),
            /* takesAnyStep= */ operator instanceof SteppingOperator,
            this::locateCollapse);
    if (solves()) {
      sizes.resolveTheRun();
    }
    registers = new Registers(operator, device, initial);
    leavesProcessorIdle = !device.isProcessor();
    control =
        settings.tolerance().map(given -> new ErrorControl(operator, registers, settings, limits));
    if (control.isEmpty()
        && integrator instanceof WeakFormIntegrator weak
        && weak.splitsSteps()
        && operator instanceof WeakFormOperator form) {
      sizes.heed(() -> form.splitStepBound(time(), state(), settings.endTime() - settings.start()));
    }
    longSteps =
        operator instanceof PlannedOperator planned
            ? planned.localStepping().map(own -> new LongSteps(own, sizes, registers))
            : Optional.empty();
    if (!device.isProcessor() && !solves()) {
      registers.reserve(integrator, settings.start());
      longSteps.ifPresent(own -> registers.reserveAnother());
    }
    steady =
        settings
            .steadyTolerance()
            .map(given -> new SteadyWatch(settings, limits.equation(), solves()));
    surveyAt = time -> registers.survey(time, TimeIntegrator.START);
    survey = surveyAt.apply(settings.start());
  }

  /** Makes steps heed data that depend on the time, however slow the waves are. */
  public void followChangingData() {
    sizes.followChangingData();
  }

  @Override
  public void save(DataOutput state) throws IOException {
    clock.save(state);
    sizes.save(state);
    state.writeLong(steps);
    state.writeLong(registers.evaluations());
    state.writeDouble(stepSize);
  }

  @Override
  public void restore(DataInput state) throws IOException {
    clock.restore(state);
    sizes.restore(state);
    steps = state.readLong();
    registers.setEvaluations(state.readLong());
    stepSize = state.readDouble();
    surveyAgain();
  }

  @Override
  public void checkFirstStep() {
    if (!clock.isAtEnd()) {
      Stability.check(settings, operator, limits, survey, sizes.next(survey, clock));
    }
  }

  @Override
  public void step() {
    hasFailed = true;
    double step = longSteps.isPresent() ? takeLongStep(longSteps.get()) : takeStep();
    if (survey.fault().isPresent()) {
      throw failure(step);
    }
    if (isMultistep()) {
      registers.remember(state().clone(), step);
    }
    registers.accept();
    clock.advance(step);
    registers.confineData(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    stepSize = step;
    steps++;
    if (steady.isPresent() && (steady.get().isDue(steps) || clock.isAtEnd())) {
      measureResidual(steady.get());
    }
    hasFailed = false;
  }

  /** The result's register still holds the state before the step. */
  private void measureResidual(SteadyWatch watch) {
    registers.combine(TimeIntegrator.START, 1, TimeIntegrator.RESULT, -1, TimeIntegrator.RESULT);
    double[] changes =
        operator.magnitudes(
            time(), registers.field(TimeIntegrator.RESULT).read(), limits.variables());
    surveyAgain();
    watch.note(steps, stepSize, changes, survey);
    if (clock.isAtEnd() && !watch.isSteady()) {
      limits.warnings().add(watch.shortfall());
    }
  }

  @Override
  public OptionalDouble residual() {
    return steady.isPresent() ? OptionalDouble.of(steady.get().residual()) : OptionalDouble.empty();
  }

  private boolean hasSettled() {
    return steady.isPresent() && steady.get().isSteady();
  }

  /** Completes the integrator's result, and surveys it if its error lets it stand. */
  private boolean conclude(double step) {
    try {
      registers.completeStep(clock.time(), step);
      if (control.isPresent() && !control.get().accepts(clock.time(), step)) {
        ranks.setRollCalls(true);
        surveyAgain();
        return false;
      }
    } catch (ComputationException failure) {
      ranks.setRollCalls(true);
      throw dated(failure);
    }
    survey = registers.survey(clock.timeAfter(step), TimeIntegrator.RESULT);
    ranks.setRollCalls(true);
    return true;
  }

  /** As {@link #takeStep}, to which it falls back. */
  private double takeLongStep(LongSteps own) {
    double step = own.next(survey, clock);
    if (step == 0
        || (limits.timetable().isPresent() && !limits.timetable().get().isPlain(time(), step))) {
      return takeStep();
    }
    ranks.setRollCalls(false);
    if (own.attempt(clock.time(), step)) {
      conclude(step);
      if (own.isSound(step, survey)) {
        own.noteSuccess();
        return step;
      }
    }
    ranks.setRollCalls(true);
    own.noteFailure(clock.time(), step);
    surveyAgain();
    return takeStep();
  }

  @Override
  public List<Resumable> parts() {
    return Streams.<Resumable>concat(
            longSteps.stream(), control.stream(), steady.stream().flatMap(SteadyWatch::parts))
        .toList();
  }

  /**
   * Fills the result and returns the size. The step is redone, shorter, if a stage exceeds its
   * bound or the waves at its end are far too fast for it.
   */
  private double takeStep() {
    double step = sizes.next(survey, clock);
    if (sizes.mayHideWaves(step)) {
      step = sizes.untilFasterWaves(step, clock, surveyAt);
      surveyAgain();
    }
    if (control.isPresent()) {
      step = controlled(step);
      if (!solves()) {
        // A law's operator has measured other states, if this is the first step.
        surveyAgain();
      }
    }
    while (true) {
      step = followingData(step);
      double brokenBound = attempt(step);
      if (Double.isNaN(brokenBound)
          || (brokenBound == Double.POSITIVE_INFINITY && !conclude(step))) {
        step = controlled(step);
      } else if (brokenBound == Double.POSITIVE_INFINITY) {
        if (!sizes.isOutrun(step, survey)) {
          return step;
        }
        step = sizes.afterOutrun(step, survey, clock);
      } else {
        ranks.setRollCalls(true);
        step = sizes.reduced(step, brokenBound, clock);
      }
    }
  }

  private double controlled(double longest) {
    double wanted = control.orElseThrow().wanted(time(), longest);
    return wanted < longest ? clock.fit(wanted, wanted) : longest;
  }

  /** Cuts a step to the timetable, and keeps its stages on its side of any switch. */
  private double followingData(double wanted) {
    if (limits.timetable().isEmpty()) {
      return wanted;
    }
    Timetable timetable = limits.timetable().get();
    double step = timetable.limit(time(), wanted);
    registers.confineData(timetable.earliest(time()), timetable.latest(time(), step));
    if (registers.ofData(time()) > time() && operator instanceof WeakFormOperator form) {
      form.constrain(registers.ofData(time()), registers.get(TimeIntegrator.START));
    }
    return step;
  }

  /**
   * Returns the bound that a stage has exceeded: infinite if the result is filled, and NaN if a
   * solve has failed that a shorter step may mend.
   */
  private double attempt(double step) {
    if (solves()) {
      return solveStep(step) ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    ranks.setRollCalls(false);
    double bound = registers.attempt(integrator, clock.time(), step, sizes.keepsBounds());
    if (control.isPresent()) {
      control.get().estimate(clock.time(), step);
    }
    return bound;
  }

  /** Solves fail on all ranks together, and take long enough to afford roll calls. */
  private boolean solveStep(double step) {
    try {
      if (operator instanceof SteppingOperator stepping) {
        registers.stepBy(stepping, clock.time(), step);
      } else {
        registers.attempt(integrator, clock.time(), step, /* withinBounds= */ false);
        control.ifPresent(own -> own.estimate(clock.time(), step));
      }
    } catch (ComputationException failure) {
      if (control.isPresent() && control.get().retries(clock.time(), step)) {
        return false;
      }
      throw dated(failure);
    }
    // Explicit stages follow the boundary's rate, and would miss a jump. Implicit ones solve with
    // its values, and a rate changed afterwards would no longer fit its neighbours.
    if (operator instanceof WeakFormOperator form && Double.isFinite(integrator.stabilityLimit())) {
      form.constrain(registers.ofData(clock.timeAfter(step)), registers.get(TimeIntegrator.RESULT));
    }
    return true;
  }

  /** Notes the fastest wave as the place of the failure, and returns it in words. */
  private Optional<String> locateCollapse(double boundTime) {
    fault = limits.fastestWave().in(field(), boundTime);
    return fault.map(Words::fault);
  }

  private boolean solves() {
    return operator instanceof WeakFormOperator || isImplicit();
  }

  private boolean isImplicit() {
    return integrator instanceof WeakFormIntegrator || operator instanceof SteppingOperator;
  }

  private ComputationException dated(ComputationException failure) {
    return new ComputationException(
        "at t = "
            + Words.number(clock.time())
            + ", in step "
            + (steps + 1)
            + ", "
            + failure.getMessage(),
        failure);
  }

  private ComputationException failure(double step) {
    FaultSearch.Finding last =
        new FaultSearch.Finding(clock.timeAfter(step), survey.fault().orElseThrow());
    FaultSearch.Finding first =
        solves()
            ? last
            : FaultSearch.replay(registers, integrator, clock.time(), step).orElse(last);
    surveyAgain();
    fault = Optional.of(first.fault());
    return first.failure(steps + 1, operator);
  }

  @Override
  public void surveyAgain() {
    survey = registers.survey(clock.time(), TimeIntegrator.START);
  }

  @Override
  public boolean isAtEnd() {
    return clock.isAtEnd() || hasSettled();
  }

  @Override
  public boolean isAtFrame() {
    return clock.isAtStop() || hasSettled();
  }

  @Override
  public double progress() {
    double duration = settings.endTime() - settings.start();
    double ofTime = duration == 0 ? 1 : (clock.time() - settings.start()) / duration;
    return steady.isPresent() ? Math.max(ofTime, steady.get().progress()) : ofTime;
  }

  /** Takes the state before the current one from a checkpoint, after {@link #restore}. */
  public void restorePrevious(double[] state) {
    if (isMultistep()) {
      registers.remember(state, stepSize);
    }
  }

  private boolean isMultistep() {
    return (integrator instanceof WeakFormIntegrator weak && weak.isMultistep())
        || operator instanceof SteppingOperator;
  }

  @Override
  public Field checkpointField() {
    Field current = operator.storedField(state());
    return registers
        .previous()
        .map(operator::storedField)
        .<Field>map(previous -> new StackedFields(current, previous))
        .orElse(current);
  }

  @Override
  public Optional<SparseMatrix> matrix(WeakFormOperator.Matrix kind) {
    return operator instanceof WeakFormOperator form
        ? Optional.of(form.matrix(kind, time(), state()))
        : Optional.empty();
  }

  @Override
  public double[] state() {
    return registers.field(TimeIntegrator.START).read();
  }

  /** The current state, wherever it lies. */
  public FieldArray fieldArray() {
    return registers.field(TimeIntegrator.START);
  }

  @Override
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
  public Optional<double[]> limiting() {
    double bound = survey.stepBound();
    return operator.limiting(
        time(),
        state(),
        steps > 0
            ? Math.min(stepSize, bound)
            : Double.isFinite(bound) ? Math.min(settings.cfl(), 1) * bound : 0);
  }

  @Override
  public List<BoundaryTotals> boundaries() {
    return operator instanceof PlannedOperator planned
        ? planned.boundaryTotals(time(), registers.field(TimeIntegrator.START))
        : operator.boundaryTotals(time(), state());
  }

  @Override
  public Field plottedField() {
    return operator.plottedField(state());
  }

  @Override
  public Optional<Field> plottedCopy() {
    return leavesProcessorIdle
        ? Optional.of(operator.plottedField(state().clone()))
        : Optional.empty();
  }

  @Override
  public Survey survey() {
    return survey;
  }

  @Override
  public Optional<Survey.Fault> failure() {
    return fault;
  }

  @Override
  public boolean hasFailed() {
    return hasFailed;
  }
}
