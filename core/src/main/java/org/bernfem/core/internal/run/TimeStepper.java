package org.bernfem.core.internal.run;

import com.google.common.collect.Streams;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bernfem.api.ComputationException;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.plan.Device;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.api.scheme.DiffusiveFluxes;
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
import org.bernfem.core.internal.words.Words;

/** Advances a solution in time. The steps of a conservation law allocate nothing. */
public final class TimeStepper implements Stepper {
  private final TimeSettings settings;

  private final Operator operator;
  private final TimeIntegrator integrator;
  private final Clock clock;
  private final StepSearch search;
  private final Registers registers;

  private final StepLimits limits;

  private final Optional<SteadyWatch> steady;

  private final boolean leavesProcessorIdle;

  private Optional<Splitting> splitting = Optional.empty();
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

    this.operator = operator;
    integrator = settings.integrator();
    clock = new Clock(settings.start(), settings.endTime(), every);

    registers = new Registers(operator, device, initial);
    leavesProcessorIdle = !device.isProcessor();
    search = new StepSearch(ranks, registers, clock, settings, limits, this::locateCollapse);
    steady =
        settings
            .steadyTolerance()
            .map(given -> new SteadyWatch(settings, limits.equation(), search.solves()));
  }

  /** Makes steps heed data that depend on the time, however slow the waves are. */
  public void followChangingData() {
    search.sizes().followChangingData();
  }

  @Override
  public void save(DataOutput state) throws IOException {
    clock.save(state);
    search.sizes().save(state);
    state.writeLong(steps);
    state.writeLong(registers.evaluations());
    state.writeDouble(stepSize);
  }

  @Override
  public void restore(DataInput state) throws IOException {
    clock.restore(state);
    search.sizes().restore(state);
    steps = state.readLong();
    registers.setEvaluations(state.readLong());
    stepSize = state.readDouble();
    surveyAgain();
  }

  /** The size that the next step tries first. It is collective. */
  public double nextStepSize() {
    return search.expected();
  }

  /** The time after a duration, or the end if that comes first. */
  public double timeAfter(double duration) {
    return Math.min(time() + duration, settings.endTime());
  }

  @Override
  public void checkFirstStep() {
    if (!clock.isAtEnd()) {
      Stability.check(
          settings, operator, limits, search.survey(), search.sizes().next(search.survey(), clock));
    }
  }

  @Override
  public void step() {
    hasFailed = true;
    double step =
        splitting.isPresent()
            ? splitting.get().take(search, registers, clock, steps + 1)
            : search.take(steps + 1);
    if (search.survey().fault().isPresent()) {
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
    watch.note(steps, stepSize, changes, search.survey(), this::holdsLimiters);
    if (clock.isAtEnd() && !watch.isSteady()) {
      limits.warnings().add(watch.shortfall());
    }
  }

  private boolean holdsLimiters() {
    boolean holds = operator instanceof PlannedOperator planned && planned.holdLimiters();
    if (holds) {
      limits
          .warnings()
          .add(
              "The residual had stalled, so from then on each cell kept its greatest strength of limiting. That adds diffusion, and can calm a flow that is in truth unsteady; check the result on a finer mesh");
    }
    return holds;
  }

  @Override
  public OptionalDouble residual() {
    return steady.isPresent() ? OptionalDouble.of(steady.get().residual()) : OptionalDouble.empty();
  }

  private boolean hasSettled() {
    return steady.isPresent() && steady.get().isSteady();
  }

  @Override
  public List<Resumable> parts() {
    return Streams.<Resumable>concat(
            search.parts(), splitting.stream(), steady.stream().flatMap(SteadyWatch::parts))
        .toList();
  }

  /** Notes the fastest wave as the place of the failure, and returns it in words. */
  private Optional<String> locateCollapse(double boundTime) {
    fault = limits.fastestWave().in(field(), boundTime);
    return fault.map(Words::fault);
  }

  private ComputationException failure(double step) {
    FaultSearch.Finding last =
        new FaultSearch.Finding(clock.timeAfter(step), search.survey().fault().orElseThrow());
    FaultSearch.Finding first =
        search.solves() || splitting.isPresent()
            ? last
            : FaultSearch.replay(registers, integrator, clock.time(), step).orElse(last);
    surveyAgain();
    fault = Optional.of(first.fault());
    return first.failure(steps + 1, operator);
  }

  @Override
  public void surveyAgain() {
    search.surveyAgain();
  }

  @Override
  public void replace(double[] state) {
    try {
      search.load(TimeIntegrator.RESULT, state, time());
      registers.accept();
      registers.forget();
    } finally {
      surveyAgain();
    }
  }

  @Override
  public void split(Splitting own) {
    if (isMultistep()) {
      throw new IllegalStateException(
          "a method that looks back on earlier steps would be of first order if it is split; take a one-step integrator, such as dirk");
    }
    splitting = Optional.of(own);
  }

  @Override
  public void pauseAt(double time) {
    clock.pauseAt(time);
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
    double bound = search.survey().stepBound();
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
  public Optional<DiffusiveFluxes> diffusiveFluxes() {
    return operator.diffusiveFluxes(time(), state());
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
    return search.survey();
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
