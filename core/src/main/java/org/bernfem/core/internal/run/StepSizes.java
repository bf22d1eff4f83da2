package org.bernfem.core.internal.run;

import com.google.common.math.DoubleMath;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import org.bernfem.api.ComputationException;
import org.bernfem.api.Warnings;
import org.bernfem.api.scheme.Survey;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.words.Words;

/** Chooses the size of each step, and refuses those that cannot work. */
final class StepSizes {

  /** Where little moves, only a count of steps makes a run follow sources and changing data. */
  private static final int FEWEST_STEPS = 100;

  /**
   * Waves say little of how fast diffusion and reaction act, so a step that solves a system takes
   * no bound above this part of the run. The default cfl makes that {@link #FEWEST_STEPS}.
   */
  private static final int FEWEST_BOUNDS = 50;

  /** A scheme with steps of its own is made for long ones, and many short ones can be unstable. */
  private static final int FEWEST_OWN_STEPS = 20;

  /** A step is redone if it is this many times the bound at its end. */
  private static final double OUTRUN = 2;

  /**
   * The result of such a step may be nonsense, so its bound shortens the step by no more than this.
   */
  private static final double GREATEST_CUT = 4;

  private static final String REMEDIES =
      "; take a smaller step, use cfl instead, or set allow_large_step = true";
  private static final double REDUCTION = 0.9;
  private static final double COLLAPSE_FROM_LARGEST = 1e-9;
  private static final double COLLAPSE_FROM_DURATION = 1e-13;

  /**
   * A source's time scale counts as this many times shorter in a step of several bounds. That is as
   * accurate as three stages at half a bound.
   */
  private static final double BOUNDS_PER_REACTION = 3;

  /** From this product with the reaction rate on, it is the source that keeps a step short. */
  private static final double SET_BY_SOURCE = 0.02;

  private final TimeSettings settings;
  private final Warnings warnings;

  /** The greatest product of step and reaction rate. */
  private final double reactionLimit;

  private DoubleSupplier explicitPart = () -> Double.POSITIVE_INFINITY;

  /** How many of the scheme's bounds a step may span. */
  private final double reach;

  private final Origin origin;
  private final boolean isLimited;
  private final boolean takesAnyStep;
  private final double duration;

  /** What makes a step so short at a time, in words. It is collective. */
  private final DoubleFunction<Optional<String>> culprit;

  private double ceiling = Double.POSITIVE_INFINITY;
  private double largest;
  private double reactionRate;
  private boolean hasWarned;
  private boolean hasChangingData;
  private double greatestBound = Double.POSITIVE_INFINITY;

  StepSizes(
      TimeSettings settings,
      StepLimits limits,
      boolean isLimited,
      boolean takesAnyStep,
      DoubleFunction<Optional<String>> culprit) {
    this.culprit = culprit;
    this.takesAnyStep = takesAnyStep;
    this.settings = settings;
    origin = limits.origin();
    warnings = limits.warnings();
    // The first term of the exponential that the method lacks is then the default tolerance.
    int power = settings.integrator().order() + 1;
    reactionLimit =
        settings.followSources().orElse(false) && settings.step().isEmpty()
            ? Math.pow(TimeSettings.DEFAULT_TOLERANCE * DoubleMath.factorial(power), 1.0 / power)
            : Double.POSITIVE_INFINITY;
    this.isLimited = isLimited;
    duration = settings.endTime() - settings.start();
    reach =
        settings.step().isPresent()
            ? settings.integrator().sspCoefficient()
            : settings.integrator().boundsPerStep();
  }

  void save(DataOutput state) throws IOException {
    state.writeDouble(ceiling);
    state.writeDouble(largest);
  }

  void restore(DataInput state) throws IOException {
    ceiling = state.readDouble();
    largest = state.readDouble();
  }

  void followChangingData() {
    hasChangingData = true;
  }

  /** Keeps steps to a part of the run. */
  void resolveTheRun() {
    greatestBound = duration / (takesAnyStep ? FEWEST_OWN_STEPS * settings.cfl() : FEWEST_BOUNDS);
    settings
        .tolerance()
        .ifPresent(own -> greatestBound *= Math.cbrt(own / TimeSettings.DEFAULT_TOLERANCE));
  }

  /** Keeps steps within the bound of a split step's explicit part. */
  void heed(DoubleSupplier bound) {
    explicitPart = bound;
  }

  /** Whether a stage beyond the operator's bound ends the attempt. */
  boolean keepsBounds() {
    return settings.step().isEmpty() || (isLimited && !settings.allowLargeStep());
  }

  /** The next step, fitted to the clock's stops. */
  double next(Survey survey, Clock clock) {
    if (settings.step().isPresent()) {
      return fixed(survey, clock, bound(survey));
    }
    reactionRate = survey.reactionRate();
    double bound = bound(survey);
    // A cfl above one asks for long steps, though not for a single one.
    if (settings.cfl() <= 1 || settings.cfl() * bound > duration) {
      bound = Math.min(bound, greatestBound);
    }
    if (bound == Double.POSITIVE_INFINITY
        || (hasChangingData && settings.cfl() * bound > duration)) {
      ceiling = duration / FEWEST_STEPS;
    }
    if (Math.min(bound, ceiling) == Double.POSITIVE_INFINITY) {
      throw origin.mistake("no wave sets the size of a step; give 'end' or 'step'");
    }
    double step = Math.min(settings.cfl() * bound, ceiling);
    if (survey.reactionRate() > 0) {
      step = Math.min(step, reactionLimit / survey.reactionRate());
    }
    largest = Math.max(largest, Math.min(step, duration));
    return clock.fit(notCollapsed(step, clock, clock.time()), reach * survey.stepBound());
  }

  private double bound(Survey survey) {
    double bound = Math.min(reach * survey.stepBound(), explicitPart.getAsDouble());
    if (reach > 1 && settings.step().isEmpty()) {
      bound = Math.min(bound, reach / BOUNDS_PER_REACTION / survey.reactionRate());
    }
    double limit = settings.integrator().stabilityLimit();
    return Double.isFinite(limit) ? Math.min(bound, limit / survey.spectralRadius()) : bound;
  }

  /** Whether a chosen step is far too long for the waves at its end. */
  boolean isOutrun(double step, Survey atEnd) {
    return settings.step().isEmpty()
        && atEnd.fault().isEmpty()
        && step > OUTRUN * Math.max(1, settings.cfl()) * bound(atEnd);
  }

  /** Whether changing data could bring faster waves within a step, and take them away again. */
  boolean mayHideWaves(double step) {
    return hasChangingData && settings.step().isEmpty() && step > duration / FEWEST_STEPS;
  }

  /** The step, or one that is too short for that. */
  double hidingNoWaves(double step, Clock clock) {
    return mayHideWaves(step) ? clock.fit(duration / FEWEST_STEPS, duration / FEWEST_STEPS) : step;
  }

  /**
   * The step, ended where the data first make the waves far too fast for it.
   *
   * @param surveyAt surveys the current state with the data of a later time
   */
  double untilFasterWaves(double step, Clock clock, DoubleFunction<Survey> surveyAt) {
    double spacing = duration / FEWEST_STEPS;
    for (int look = 1; look * spacing < step; look++) {
      if (isOutrun(step, surveyAt.apply(clock.time() + look * spacing))) {
        return clock.fit(look * spacing, look * spacing);
      }
    }
    return step;
  }

  /** The step to try in place of one that {@link #isOutrun}. */
  double afterOutrun(double failed, Survey atEnd, Clock clock) {
    double step = Math.max(settings.cfl() * bound(atEnd), failed / GREATEST_CUT);
    return clock.fit(notCollapsed(step, clock, clock.time() + failed), step);
  }

  /** The step to try after a stage has exceeded a bound. */
  double reduced(double failed, double bound, Clock clock) {
    if (settings.step().isPresent()) {
      throw tooLarge(reach * bound, clock);
    }
    double step = Math.min(settings.cfl() * reach * bound, REDUCTION * failed);
    return clock.fit(notCollapsed(step, clock, clock.time() + failed), step);
  }

  private double fixed(Survey survey, Clock clock, double bound) {
    double safe = reach * survey.stepBound();
    double step = clock.fit(notCollapsed(settings.step().orElseThrow(), clock, clock.time()), safe);
    if (keepsBounds() && step > safe * (1 + Clock.ROUND_OFF)) {
      throw tooLarge(safe, clock);
    }
    if (!hasWarned
        && !takesAnyStep
        && !settings.allowLargeStep()
        && step > bound * (1 + Clock.ROUND_OFF)) {
      if (clock.time() == settings.start()
          && Double.isFinite(settings.integrator().stabilityLimit())) {
        throw origin.mistake(excess(bound, clock) + ", so the run may be unstable" + REMEDIES);
      }
      hasWarned = true;
      warnings.add(origin + ": " + excess(bound, clock) + ", so the run may be unstable");
    }
    return step;
  }

  private RuntimeException tooLarge(double bound, Clock clock) {
    String problem = excess(bound, clock) + ", which the limiters need" + REMEDIES;
    return clock.time() == settings.start()
        ? origin.mistake(problem)
        : new ComputationException(problem);
  }

  private String excess(double bound, Clock clock) {
    return "at t = "
        + Words.number(clock.time())
        + " the fixed step "
        + Words.number(settings.step().orElseThrow())
        + " exceeds the scheme's bound "
        + Words.number(bound);
  }

  /** Takes the time at which the bound was found, which may be that of a later stage. */
  private double notCollapsed(double step, Clock clock, double boundTime) {
    double smallest =
        Math.max(
            COLLAPSE_FROM_LARGEST * largest,
            Double.isFinite(duration) ? COLLAPSE_FROM_DURATION * duration : 0);
    if (step > Math.max(smallest, 4 * Math.ulp(clock.time()))) {
      return step;
    }
    if (clock.time() == settings.start()) {
      throw origin.mistake(
          "a step of "
              + Words.number(step)
              + " can never reach the end time; check it, the units and the wave speeds of the initial data");
    }
    throw new ComputationException(
        "at t = "
            + Words.number(clock.time())
            + " the step has collapsed to "
            + Words.number(step)
            + ": "
            + (reactionRate * step > SET_BY_SOURCE
                ? "the source's derivative by the state has reached "
                    + Words.number(reactionRate)
                    + "; look at the last state, and give a fast decay as 'stiff_source'"
                : culprit.apply(boundTime).orElse("a speed grows without bound")
                    + "; look at the last state, and try stricter limiters or other boundary conditions"));
  }
}
