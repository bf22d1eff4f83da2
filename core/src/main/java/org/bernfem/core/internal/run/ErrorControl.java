package org.bernfem.core.internal.run;

import com.google.common.primitives.Doubles;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.bernfem.api.ComputationException;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.time.EstimatesError;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.api.time.WeakFormIntegrator;
import org.bernfem.core.internal.checkpoint.Resumable;
import org.bernfem.core.internal.words.Words;

/**
 * Judges each step by its estimated error, relative to each variable's size, and proposes the next.
 */
final class ErrorControl implements Resumable {
  /** As a share of the longest step that is allowed at the start. */
  private static final double FIRST_STEP = 1e-3;

  private static final double MOST_GROWTH = 4;

  /** BDF2 is stable up to a ratio of 2.41. */
  private static final double MOST_GROWTH_OF_MULTISTEP = 2;

  private static final double GREATEST_CUT = 0.1;

  /** Between these ratios the step stays, and with it the solver's factors. */
  private static final double LEAST_CUT = 0.92;

  private static final double LEAST_GROWTH = 1.3;

  /** The cut after a failed solve, and how many may follow each other. */
  private static final double CUT_AFTER_FAILURE = 0.25;

  private static final int MOST_FAILURES = 8;

  /** A variable is followed down to this share of the greatest size that it has had. */
  private static final double OF_GREATEST = 1e-4;

  /** One that starts from zero, to this share of its first response to the data. */
  private static final double OF_RESPONSE = 1e-2;

  /** And to this share of the largest variable, since it may stay round-off. */
  private static final double OF_LARGEST = 1e-7;

  /**
   * A size fades by this times the step's share of its time scale, which carries it through a zero.
   */
  private static final double FADING = 2.5;

  /** Of a solved state, relative to its size. */
  private static final double ROUND_OFF = 1e-13;

  /** Steps are doubted once their errors add up to this. */
  private static final double DOUBTFUL = 0.02;

  private final Operator operator;
  private final Registers registers;
  private final TimeIntegrator integrator;
  private final EstimatesError estimator;
  private final StepLimits limits;
  private final double duration;
  private final double allowed;
  private final double[] recent;
  private final double[] greatest;

  /** Positive for the variables that start from zero. */
  private final double[] responses;

  private double wanted;
  private double sumOfErrors;
  private int failures;

  ErrorControl(Operator operator, Registers registers, TimeSettings settings, StepLimits limits) {
    this.operator = operator;
    this.registers = registers;
    this.limits = limits;
    integrator = settings.integrator();
    estimator = integrator instanceof EstimatesError own ? own : new Halving(integrator.order());
    duration = settings.endTime() - settings.start();
    // An estimate of a much lower order overstates the error.
    allowed = Math.pow(settings.tolerance().orElseThrow(), Math.min(1, 1 / orderRatio(0)));
    recent = new double[limits.variables()];
    greatest = new double[recent.length];
    responses = new double[recent.length];
  }

  private record Halving(int estimateOrder) implements EstimatesError {
    @Override
    public void estimate(Stages stages, double time, double stepSize) {
      ((Registers) stages).repeatInHalves(time, stepSize);
    }
  }

  private double orderRatio(int further) {
    return (integrator.order() + further) / (estimator.estimateOrder() + 1.0);
  }

  /** The size to try next, given the longest that other bounds allow. */
  double wanted(double time, double longest) {
    if (wanted == 0) {
      begin(time, longest);
    }
    return Math.min(wanted, longest);
  }

  /** A variable that is zero has no size yet, so trial steps show what the data can make of it. */
  private void begin(double time, double longest) {
    wanted = FIRST_STEP * longest;
    System.arraycopy(magnitudes(time, TimeIntegrator.START), 0, greatest, 0, greatest.length);
    Arrays.setAll(responses, k -> greatest[k] == 0 ? Double.MIN_NORMAL : 0);
    if (Doubles.min(greatest) == 0) {
      limits.trials(longest).forEach(trial -> noteResponse(trial.time(), trial.step()));
    }
    System.arraycopy(greatest, 0, recent, 0, recent.length);
  }

  private void noteResponse(double time, double step) {
    try {
      registers.attempt(integrator, time, step, /* withinBounds= */ false);
      noteResponse(magnitudes(time + step, TimeIntegrator.RESULT));
    } catch (ComputationException tooLong) {
      // The steps themselves will show the size, or meet the failure.
    }
  }

  private void noteResponse(double[] sizes) {
    for (int k = 0; k < sizes.length; k++) {
      if (greatest[k] == 0 && Double.isFinite(sizes[k])) {
        responses[k] = Math.max(responses[k], sizes[k]);
      }
    }
  }

  /** Completes an attempt that has filled the result. */
  void estimate(double time, double step) {
    estimator.estimate(registers, time, step);
  }

  /** Whether the estimated attempt stands. If not, a shorter one is wanted. */
  boolean accepts(double time, double step) {
    double[] errors = magnitudes(time + step, EstimatesError.ERROR);
    double[] sizes = magnitudes(time + step, TimeIntegrator.RESULT);
    noteResponse(sizes);
    double error = 0;
    for (int k = 0; k < errors.length; k++) {
      error =
          Math.max(error, errors[k] <= roundOff(k, sizes, step) ? 0 : errors[k] / scale(k, sizes));
    }
    boolean isFinite = Double.isFinite(error + Doubles.max(sizes));
    double ratio = isFinite ? estimator.propose(step, error / allowed) / step : 0;
    if (!isFinite || !estimator.accepts(error / allowed)) {
      shorten(time, step * (ratio > GREATEST_CUT ? Math.min(ratio, LEAST_CUT) : GREATEST_CUT));
      return false;
    }
    failures = 0;
    propose(time, step, ratio);
    double fading = 1 - FADING * Math.pow(allowed, 1.0 / (estimator.estimateOrder() + 1));
    Arrays.setAll(recent, k -> Math.max(sizes[k], fading * recent[k]));
    Arrays.setAll(greatest, k -> Math.max(sizes[k], greatest[k]));
    addUp(Math.pow(error, orderRatio(1)));
    return true;
  }

  /**
   * An implicit stage finds a rate as a difference over the step, so no shorter one mends its
   * noise.
   */
  private double roundOff(int variable, double[] sizes, double step) {
    return variable >= limits.firstRate() && Double.isInfinite(integrator.stabilityLimit())
        ? ROUND_OFF * sizes[variable - limits.firstRate()] / step
        : 0;
  }

  private double scale(int variable, double[] sizes) {
    double scale =
        Math.max(Math.max(sizes[variable], recent[variable]), OF_GREATEST * greatest[variable]);
    if (variable >= limits.firstRate()) {
      scale = Math.max(scale, OF_RESPONSE * sizes[variable - limits.firstRate()] / duration);
    }
    return responses[variable] == 0
        ? scale
        : Doubles.max(scale, OF_RESPONSE * responses[variable], OF_LARGEST * Doubles.max(sizes));
  }

  /** A step that was cut for another reason says nothing against the wanted one. */
  private void propose(double time, double step, double ratio) {
    boolean isMultistep = integrator instanceof WeakFormIntegrator weak && weak.isMultistep();
    double mostGrowth = isMultistep ? MOST_GROWTH_OF_MULTISTEP : MOST_GROWTH;
    if (ratio < LEAST_CUT) {
      shorten(time, step * Math.max(ratio, GREATEST_CUT));
    } else if (step * ratio >= LEAST_GROWTH * wanted) {
      wanted = Math.max(wanted, step * Math.min(ratio, mostGrowth));
    }
  }

  private void addUp(double error) {
    if (sumOfErrors < DOUBTFUL && sumOfErrors + error >= DOUBTFUL) {
      limits
          .warnings()
          .add(
              "The errors of the time steps add up to 2% or more, unless the equation damps them; lower time.tolerance, or take an integrator of a higher order");
    }
    sumOfErrors += error;
  }

  /** Whether a shorter step should be tried after a solve has failed. */
  boolean retries(double time, double step) {
    if (++failures > MOST_FAILURES || isTooShort(time, CUT_AFTER_FAILURE * step)) {
      return false;
    }
    wanted = CUT_AFTER_FAILURE * step;
    return true;
  }

  private void shorten(double time, double step) {
    if (isTooShort(time, step)) {
      throw new ComputationException(
          "no step down to %s keeps time.tolerance; the solution may blow up or jump here"
              .formatted(Words.number(step)));
    }
    wanted = step;
  }

  private boolean isTooShort(double time, double step) {
    return step < 16 * Math.ulp(Math.max(Math.abs(time), Math.ulp(duration)));
  }

  private double[] magnitudes(double time, int register) {
    return operator.magnitudes(time, registers.field(register).read(), recent.length);
  }

  @Override
  public String name() {
    return "error control";
  }

  @Override
  public void save(DataOutput state) throws IOException {
    state.writeDouble(wanted);
    state.writeDouble(sumOfErrors);
    Resumable.write(state, recent, greatest, responses);
  }

  @Override
  public void restore(DataInput state) throws IOException {
    wanted = state.readDouble();
    sumOfErrors = state.readDouble();
    Resumable.read(state, recent, greatest, responses);
  }
}
