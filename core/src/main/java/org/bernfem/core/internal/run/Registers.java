package org.bernfem.core.internal.run;

import java.util.Arrays;
import java.util.Optional;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.ImplicitOperator;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.SteppingOperator;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.api.time.WeakFormStages;

/** The states of a step, made when an integrator first names them, and the stages between them. */
final class Registers implements WeakFormStages {
  private final Operator operator;
  private final Workers workers;
  private final Combination combination = new Combination();
  private double[][] states;
  private boolean keepsBounds;
  private double brokenBound = Double.POSITIVE_INFINITY;
  private long evaluations;
  private Optional<double[]> previous = Optional.empty();
  private double previousStep;

  Registers(Operator operator, Workers workers, double[] initial) {
    this.operator = operator;
    this.workers = workers;
    states = new double[][] {initial};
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
    integrator.step(this, time, step);
    return brokenBound;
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
    double[] result = get(TimeIntegrator.RESULT);
    states[TimeIntegrator.RESULT] = states[TimeIntegrator.START];
    states[TimeIntegrator.START] = result;
  }

  long evaluations() {
    return evaluations;
  }

  void setEvaluations(long count) {
    evaluations = count;
  }

  double[] get(int register) {
    if (register >= states.length) {
      int known = states.length;
      states = Arrays.copyOf(states, register + 1);
      Arrays.fill(states, known, states.length, Combination.NONE);
    }
    if (states[register].length == 0) {
      states[register] = operator.newState();
    }
    return states[register];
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
    double[] added = get(otherWeight == 0 ? from : other);
    double bound =
        operator.stage(time, get(from), fromWeight, rateWeight, added, otherWeight, writable(into));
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
    combination.first = get(firstWeight == 0 ? TimeIntegrator.START : first);
    combination.second = get(secondWeight == 0 ? TimeIntegrator.START : second);
    combination.firstWeight = firstWeight;
    combination.secondWeight = secondWeight;
    combination.into = writable(into);
    workers.run(combination.into.length, combination);
  }

  @Override
  public void solve(double time, int known, double rateWeight, int into) {
    ((ImplicitOperator) operator).solve(time, get(known), rateWeight, writable(into));
    evaluations++;
  }

  @Override
  public void splitStep(double time, int from, double stepSize, double implicitShare, int into) {
    form().splitStep(time, get(from), stepSize, implicitShare, writable(into));
    evaluations++;
  }

  @Override
  public void accelerate(double time, int from, int into) {
    form().accelerate(time, get(from), writable(into));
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
    if (register == TimeIntegrator.START) {
      throw new IllegalStateException("the integrator writes the register START");
    }
    return get(register);
  }

  /** One task serves all combinations, so that a step allocates nothing. */
  private static final class Combination implements Workers.Task {
    static final double[] NONE = {};

    double[] first = NONE;
    double[] second = NONE;
    double[] into = NONE;
    double firstWeight;
    double secondWeight;

    @Override
    public void run(int worker, int start, int end) {
      for (int k = start; k < end; k++) {
        into[k] = firstWeight * first[k] + secondWeight * second[k];
      }
    }
  }
}
