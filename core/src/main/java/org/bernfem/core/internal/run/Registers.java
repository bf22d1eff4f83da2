package org.bernfem.core.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bernfem.api.plan.Device;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.ImplicitOperator;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.PlannedOperator;
import org.bernfem.api.scheme.Relaxation;
import org.bernfem.api.scheme.SteppingOperator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.api.time.EstimatesError;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.api.time.WeakFormStages;
import org.jspecify.annotations.Nullable;

/** The states of a step, made when an integrator first names them, and the stages between them. */
final class Registers implements WeakFormStages {
  /** The bound that stands for a stiff source's failed solve, as a share of the step. */
  private static final double AFTER_DIVERGENCE = 0.125;

  /** The weight of the first stage in ssprk3 and ssprk43. */
  private static final double FIRST_SHARE = 1.0 / 6;

  private final Operator operator;
  private final Device device;
  private final List<FieldArray> states = new ArrayList<>();
  private boolean keepsBounds;
  private double brokenBound = Double.POSITIVE_INFINITY;
  private long evaluations;
  private Optional<double[]> previous = Optional.empty();
  private double previousStep;

  /** The data count between these times, so that a stage on a switch sees its own step's side. */
  private double earliest = Double.NEGATIVE_INFINITY;

  private double latest = Double.POSITIVE_INFINITY;
  private @Nullable TimeIntegrator attempted;
  private boolean isFirstStep = true;

  Registers(Operator operator, Device device, double[] initial) {
    this.operator = operator;
    this.device = device;
    states.add(FieldArray.of(initial));
  }

  Operator operator() {
    return operator;
  }

  /** Takes a device's memory for all registers that an integrator's step names. */
  void reserve(TimeIntegrator integrator, double time, boolean andAnother) {
    if (device.isProcessor()) {
      return;
    }
    integrator.step(
        new Stages() {
          @Override
          public void stage(
              double at,
              int from,
              double fromWeight,
              double rateWeight,
              int other,
              double otherWeight,
              int into) {
            device.reserve(field(from));
            device.reserve(field(into));
          }

          @Override
          public void combine(
              int first, double firstWeight, int second, double secondWeight, int into) {
            device.reserve(field(into));
          }
        },
        time,
        1);
    if (andAnother) {
      device.reserve(field(states.size()));
    }
  }

  /**
   * Takes a step from START into RESULT.
   *
   * @param withinBounds whether to give up at a stage that exceeds the operator's bound
   * @return the bound that was exceeded; infinite if the step is done
   */
  double attempt(TimeIntegrator integrator, double time, double step, boolean withinBounds) {
    keepsBounds = withinBounds;
    brokenBound = Double.POSITIVE_INFINITY;
    attempted = integrator;
    Optional<Relaxation> relaxation =
        operator instanceof PlannedOperator planned ? planned.relaxation() : Optional.empty();
    if (relaxation.isPresent()) {
      stepRelaxing(integrator, relaxation.get(), time, step);
    } else {
      integrator.step(this, time, step);
    }
    return brokenBound;
  }

  /**
   * Initial data may be far from the source's equilibrium, and the first stage would carry their
   * flux for its whole share of the step. So the first step starts from a settled copy.
   */
  private void stepRelaxing(
      TimeIntegrator integrator, Relaxation relaxation, double time, double step) {
    FieldArray start = field(TimeIntegrator.START);
    try {
      if (isFirstStep) {
        states.set(TimeIntegrator.START, new FieldArray(start.length()));
        if (!relaxation.settle(
            ofData(time), FIRST_SHARE * step, start, field(TimeIntegrator.START))) {
          brokenBound = step * AFTER_DIVERGENCE;
        }
      }
      RelaxedStages.Completion completion =
          (at, from, weight, advance, into) -> {
            if (!isAbandoned()
                && !relaxation.complete(
                    ofData(at), field(from), weight, ofData(at + advance), field(into))) {
              brokenBound = step * AFTER_DIVERGENCE;
            }
          };
      integrator.step(new RelaxedStages(this, completion), time, step);
    } finally {
      states.set(TimeIntegrator.START, start);
    }
  }

  /**
   * Replaces the latest attempt's result by that of two half steps, and estimates by their
   * difference.
   */
  void repeatInHalves(double time, double step) {
    TimeIntegrator integrator = Objects.requireNonNull(attempted);
    FieldArray start = field(TimeIntegrator.START);
    FieldArray whole = states.set(TimeIntegrator.RESULT, new FieldArray(start.length()));
    Optional<double[]> before = previous;
    double stepBefore = previousStep;
    try {
      integrator.step(this, time, step / 2);
      states.set(
          TimeIntegrator.START, states.set(TimeIntegrator.RESULT, new FieldArray(start.length())));
      remember(start.read(), step / 2);
      integrator.step(this, time + step / 2, step / 2);
    } finally {
      states.set(TimeIntegrator.START, start);
      previous = before;
      previousStep = stepBefore;
    }
    device.combine(field(TimeIntegrator.RESULT), 1, whole, -1, field(EstimatesError.ERROR));
  }

  void confineData(double from, double to) {
    earliest = from;
    latest = to;
  }

  /** The time of the data that a stage gets. */
  double ofData(double time) {
    return Math.max(earliest, Math.min(time, latest));
  }

  /** Lets the operator take a whole step from START into RESULT. */
  void stepBy(SteppingOperator stepping, double time, double step) {
    double[] start = get(TimeIntegrator.START);
    stepping.step(
        time, step, start, previous.orElse(start), previousStep, get(TimeIntegrator.RESULT));
    evaluations++;
  }

  /** Makes the result the next start. */
  void accept() {
    isFirstStep = false;
    states.set(
        TimeIntegrator.START, states.set(TimeIntegrator.RESULT, states.get(TimeIntegrator.START)));
  }

  long evaluations() {
    return evaluations;
  }

  void setEvaluations(long count) {
    evaluations = count;
    isFirstStep = count == 0;
  }

  /** A register's numbers on the processor, which plain Java may change. */
  double[] get(int register) {
    return field(register).edit();
  }

  FieldArray field(int register) {
    while (states.size() <= register) {
      states.add(new FieldArray(states.get(TimeIntegrator.START).length()));
    }
    return states.get(register);
  }

  /** Measures a register where it lies. */
  Survey survey(double time, int register) {
    return operator instanceof PlannedOperator planned
        ? planned.survey(time, field(register))
        : operator.survey(time, get(register));
  }

  /** Lets the operator correct the result, which it can on the processor only. */
  void completeStep(double time, double step) {
    if (!(operator instanceof PlannedOperator) || device.isProcessor()) {
      operator.completeStep(time, step, get(TimeIntegrator.START), get(TimeIntegrator.RESULT));
    }
  }

  @Override
  public void stage(
      double time,
      int from,
      double fromWeight,
      double rateWeight,
      int other,
      double otherWeight,
      int into) {
    if (into == from) {
      throw new IllegalStateException("the integrator's stage writes the register that it reads");
    }
    if (isAbandoned()) {
      return;
    }
    // A register without weight may hold a NaN from an abandoned step.
    FieldArray added = field(otherWeight == 0 ? from : other);
    double bound =
        operator instanceof PlannedOperator planned
            ? planned.stage(
                ofData(time), field(from), fromWeight, rateWeight, added, otherWeight, result(into))
            : operator.stage(
                ofData(time),
                get(from),
                fromWeight,
                rateWeight,
                added.edit(),
                otherWeight,
                writable(into));
    evaluations++;
    if (keepsBounds && fromWeight != 0 && rateWeight / fromWeight > bound * (1 + Clock.ROUND_OFF)) {
      brokenBound = bound;
    }
  }

  @Override
  public void combine(int first, double firstWeight, int second, double secondWeight, int into) {
    if (isAbandoned()) {
      return;
    }
    device.combine(
        field(firstWeight == 0 ? TimeIntegrator.START : first),
        firstWeight,
        field(secondWeight == 0 ? TimeIntegrator.START : second),
        secondWeight,
        result(into));
  }

  @Override
  public void solve(double time, int known, double rateWeight, int into) {
    ((ImplicitOperator) operator).solve(ofData(time), get(known), rateWeight, writable(into));
    evaluations++;
  }

  @Override
  public void splitStep(double time, int from, double stepSize, double implicitShare, int into) {
    double start = ofData(time);
    boolean isConfined = start != time || time + stepSize > latest;
    double length = isConfined ? ofData(time + stepSize) - start : stepSize;
    form().splitStep(start, get(from), length, implicitShare, writable(into));
    evaluations++;
  }

  @Override
  public void accelerate(double time, int from, int into) {
    form().accelerate(ofData(time), get(from), writable(into));
    evaluations++;
  }

  @Override
  public void drift(double duration, int register) {
    form().drift(duration, writable(register));
  }

  @Override
  public double recall(int into) {
    previous.ifPresent(state -> System.arraycopy(state, 0, writable(into), 0, state.length));
    return previousStep;
  }

  /** Keeps the state from which a step of the given size led to the current one. */
  void remember(double[] state, double step) {
    previous = Optional.of(state);
    previousStep = step;
  }

  /** Has a multistep method start anew. */
  void forget() {
    previous = Optional.empty();
    previousStep = 0;
  }

  Optional<double[]> previous() {
    return previous;
  }

  private WeakFormOperator form() {
    return (WeakFormOperator) operator;
  }

  private boolean isAbandoned() {
    return brokenBound != Double.POSITIVE_INFINITY;
  }

  private double[] writable(int register) {
    return result(register).edit();
  }

  private FieldArray result(int register) {
    if (register == TimeIntegrator.START) {
      throw new IllegalStateException("the integrator writes the register START");
    }
    return field(register);
  }
}
