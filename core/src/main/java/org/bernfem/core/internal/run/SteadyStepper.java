package org.bernfem.core.internal.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bernfem.api.ComputationException;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.SteadyOperator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.core.internal.checkpoint.Resumable;
import org.bernfem.core.internal.words.Words;

/** Iterates toward a steady state. Each iteration counts as a step, and the time stays zero. */
public final class SteadyStepper implements Stepper {
  private static final String NO_TIME = "the case has no [time], so its steps have no size";

  private final SteadyOperator operator;
  private final StallWatch stall;
  private double[] state;
  private Survey survey;
  private long steps;
  private boolean hasConverged;
  private boolean hasFailed;
  private Optional<Survey.Fault> fault = Optional.empty();

  public SteadyStepper(SteadyOperator operator, double[] guess, int variables) {
    stall = new StallWatch(variables, 1);
    this.operator = operator;
    state = guess;
    survey = operator.survey(0, guess);
  }

  @Override
  public void checkFirstStep() {
    if (!hasConverged) {
      operator.begin(state);
    }
  }

  @Override
  public void step() {
    hasFailed = true;
    double[] next = operator.newState();
    boolean isSteady = operator.iterate(steps, next);
    survey = operator.survey(0, next);
    fault = survey.fault();
    if (fault.isPresent()) {
      throw new ComputationException("in step " + (steps + 1) + ", " + Words.fault(fault.get()));
    }
    state = next;
    hasConverged = isSteady;
    steps++;
    if (!hasConverged) {
      residual().ifPresent(residual -> stall.note(steps, residual, survey::integral, () -> false));
    }
    hasFailed = false;
  }

  @Override
  public List<Resumable> parts() {
    return List.of(stall);
  }

  @Override
  public boolean isAtEnd() {
    return hasConverged;
  }

  @Override
  public boolean isAtFrame() {
    return hasConverged;
  }

  @Override
  public double progress() {
    return hasConverged ? 1 : 0;
  }

  @Override
  public void surveyAgain() {
    survey = operator.survey(0, state);
  }

  @Override
  public void replace(double[] guess) {
    Optional<Survey.Fault> found = operator.survey(0, guess).fault();
    if (found.isEmpty()) {
      state = guess.clone();
      hasConverged = false;
      operator.begin(state);
    }
    surveyAgain();
    found.ifPresent(
        own -> {
          throw Stepper.refusal(0, own);
        });
  }

  @Override
  public void split(Splitting splitting) {
    throw new IllegalStateException(NO_TIME);
  }

  @Override
  public void pauseAt(double time) {
    throw new IllegalStateException(NO_TIME);
  }

  @Override
  public double[] state() {
    return state;
  }

  @Override
  public long evaluations() {
    return steps;
  }

  @Override
  public Field checkpointField() {
    return operator.storedField(state);
  }

  @Override
  public void save(DataOutput saved) throws IOException {
    saved.writeLong(steps);
    saved.writeBoolean(hasConverged);
    operator.save(saved);
  }

  @Override
  public void restore(DataInput saved) throws IOException {
    steps = saved.readLong();
    hasConverged = saved.readBoolean();
    operator.restore(saved);
  }

  @Override
  public OptionalDouble residual() {
    return operator.residual();
  }

  @Override
  public boolean isSteady() {
    return true;
  }

  @Override
  public double time() {
    return 0;
  }

  @Override
  public long steps() {
    return steps;
  }

  @Override
  public double stepSize() {
    return 0;
  }

  @Override
  public Field field() {
    return operator.field(state);
  }

  @Override
  public List<BoundaryTotals> boundaries() {
    return operator.boundaryTotals(0, state);
  }

  @Override
  public Survey survey() {
    return survey;
  }

  @Override
  public Optional<SparseMatrix> matrix(WeakFormOperator.Matrix kind) {
    return operator instanceof WeakFormOperator form
        ? Optional.of(form.matrix(kind, 0, state))
        : Optional.empty();
  }

  @Override
  public boolean hasFailed() {
    return hasFailed;
  }

  @Override
  public Optional<Survey.Fault> failure() {
    return fault;
  }
}
