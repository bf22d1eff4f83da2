package org.bernfem.core.internal.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.IntFunction;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.LocalStepping;
import org.bernfem.api.scheme.Survey;
import org.bernfem.core.internal.checkpoint.Resumable;

/**
 * Decides between a long step, in which small cells take several, and a plain step of all cells.
 * Plain steps follow a long one that has failed, for twice as long each time.
 */
final class LongSteps implements Resumable {

  /** How much a long step must gain, which covers the work between its levels. */
  private static final double LEAST_GAIN = 1.15;

  private static final int MOST_DOUBLINGS = 5;

  private final LocalStepping stepping;
  private final StepSizes sizes;
  private final Registers registers;
  private final IntFunction<FieldArray> fields;
  private int failuresInARow;
  private double pausedUntil = Double.NEGATIVE_INFINITY;

  LongSteps(LocalStepping stepping, StepSizes sizes, Registers registers) {
    this.stepping = stepping;
    this.sizes = sizes;
    this.registers = registers;
    fields = registers::field;
  }

  /** The size of the next long step, or zero if a plain one is better. */
  double next(Survey survey, Clock clock) {
    if (clock.time() < pausedUntil) {
      return 0;
    }
    double step = sizes.hidingNoWaves(sizes.next(stepping.bounds(), clock), clock);
    return step >= LEAST_GAIN * stepping.work() * sizes.next(survey, clock) ? step : 0;
  }

  /** Takes it, and tells whether that has given a result. */
  boolean attempt(double time, double step) {
    registers.setEvaluations(registers.evaluations() + stepping.evaluations());
    return stepping.step(time, step, fields);
  }

  /** Whether the result, which has just been surveyed, may stand. */
  boolean isSound(double step, Survey atEnd) {
    return atEnd.fault().isEmpty() && !sizes.isOutrun(step, stepping.bounds());
  }

  void noteSuccess() {
    failuresInARow = 0;
  }

  void noteFailure(double time, double step) {
    pausedUntil = time + Math.scalb(step, Math.min(failuresInARow++, MOST_DOUBLINGS));
  }

  @Override
  public String name() {
    return "local steps";
  }

  @Override
  public void save(DataOutput state) throws IOException {
    state.writeInt(failuresInARow);
    state.writeDouble(pausedUntil);
  }

  @Override
  public void restore(DataInput state) throws IOException {
    failuresInARow = state.readInt();
    pausedUntil = state.readDouble();
  }
}
