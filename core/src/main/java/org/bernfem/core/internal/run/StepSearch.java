package org.bernfem.core.internal.run;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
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

/** Finds a step that may stand, by trying shorter ones where it must, and leaves its result. */
final class StepSearch {
  private final Lockstep ranks;
  private final Operator operator;
  private final TimeIntegrator integrator;
  private final Clock clock;
  private final StepSizes sizes;
  private final Registers registers;
  private final StepLimits limits;
  private final Optional<LongSteps> longSteps;
  private final Optional<ErrorControl> control;
  private final DoubleFunction<Survey> surveyAt;
  private Survey survey;

  /** The number of the step at hand, for messages. */
  private long number;

  /** Takes what makes a step collapse at a time, in words. */
  StepSearch(
      Lockstep ranks,
      Registers registers,
      Clock clock,
      TimeSettings settings,
      StepLimits limits,
      DoubleFunction<Optional<String>> culprit) {
    this.ranks = ranks;
    this.registers = registers;
    this.clock = clock;
    this.limits = limits;
    operator = registers.operator();
    integrator = settings.integrator();
    sizes =
        new StepSizes(
            settings,
            limits,
            operator.isLimited() && !isImplicit(),
            /* takesAnyStep= */ operator instanceof SteppingOperator,
            culprit);
    if (solves()) {
      sizes.resolveTheRun();
    }
    control =
        settings.tolerance().map(given -> new ErrorControl(operator, registers, settings, limits));
    if (control.isEmpty()
        && integrator instanceof WeakFormIntegrator weak
        && weak.splitsSteps()
        && operator instanceof WeakFormOperator form) {
      double duration = settings.endTime() - settings.start();
      sizes.heed(
          () ->
              form.splitStepBound(
                  clock.time(), registers.field(TimeIntegrator.START).read(), duration));
    }
    longSteps =
        operator instanceof PlannedOperator planned
            ? planned.localStepping().map(own -> new LongSteps(own, sizes, registers))
            : Optional.empty();
    if (!solves()) {
      registers.reserve(integrator, settings.start(), /* andAnother= */ longSteps.isPresent());
    }
    surveyAt = time -> registers.survey(time, TimeIntegrator.START);
    survey = surveyAt.apply(settings.start());
  }

  StepSizes sizes() {
    return sizes;
  }

  Stream<Resumable> parts() {
    return Stream.concat(longSteps.stream(), control.stream());
  }

  /** That of the current state; after {@link #take}, that of the result. */
  Survey survey() {
    return survey;
  }

  void surveyAgain() {
    survey = surveyAt.apply(clock.time());
  }

  /** Copies a program's state into a register, and surveys it. It must be physical. */
  void load(int register, double[] state, double time) {
    double[] copy = registers.get(register);
    System.arraycopy(state, 0, copy, 0, copy.length);
    if (operator instanceof WeakFormOperator form) {
      form.constrain(time, copy);
    }
    survey = registers.survey(time, register);
    Optional<Survey.Fault> fault = survey.fault();
    if (fault.isPresent()) {
      throw Stepper.refusal(time, fault.get());
    }
  }

  /** The size that the next step tries first. */
  double expected() {
    double step = longSteps.map(own -> own.next(survey, clock)).orElse(0.0);
    if (step == 0) {
      step = sizes.next(survey, clock);
    }
    if (control.isPresent()) {
      step = controlled(step);
      surveyAgain();
    }
    return limits.timetable().isPresent()
        ? limits.timetable().get().limit(clock.time(), step)
        : step;
  }

  /** Fills the register of the result, and returns the step's size. */
  double take(long number) {
    this.number = number;
    return longSteps.isPresent() ? takeLongStep(longSteps.get()) : takeStep();
  }

  /** As {@link #takeStep}, to which it falls back. */
  private double takeLongStep(LongSteps own) {
    double step = own.next(survey, clock);
    if (step == 0
        || (limits.timetable().isPresent()
            && !limits.timetable().get().isPlain(clock.time(), step))) {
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

  private double controlled(double longest) {
    double wanted = control.orElseThrow().wanted(clock.time(), longest);
    return wanted < longest ? clock.fit(wanted, wanted) : longest;
  }

  /** Cuts a step to the timetable, and keeps its stages on its side of any switch. */
  private double followingData(double wanted) {
    if (limits.timetable().isEmpty()) {
      return wanted;
    }
    Timetable timetable = limits.timetable().get();
    double step = timetable.limit(clock.time(), wanted);
    registers.confineData(timetable.earliest(clock.time()), timetable.latest(clock.time(), step));
    if (registers.ofData(clock.time()) > clock.time()
        && operator instanceof WeakFormOperator form) {
      form.constrain(registers.ofData(clock.time()), registers.get(TimeIntegrator.START));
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

  boolean solves() {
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
            + number
            + ", "
            + failure.getMessage(),
        failure);
  }
}
