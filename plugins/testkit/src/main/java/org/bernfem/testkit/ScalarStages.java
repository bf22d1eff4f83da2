package org.bernfem.testkit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.api.time.WeakFormStages;

/**
 * The stages of one ordinary differential equation, which hold an integrator to the rules of
 * registers.
 */
final class ScalarStages implements WeakFormStages {
  private static final int SWEEPS = 100;

  private final DoubleBinaryOperator rate;
  private final Map<Integer, Double> registers = new HashMap<>();
  private final List<Double> written = new ArrayList<>();
  private double previous;
  private double previousStep;

  /** Takes the rate as a function of the time and the value. */
  ScalarStages(DoubleBinaryOperator rate) {
    this.rate = rate;
  }

  double step(TimeIntegrator integrator, double start, double time, double stepSize) {
    registers.clear();
    registers.put(TimeIntegrator.START, start);
    integrator.step(this, time, stepSize);
    previous = start;
    previousStep = stepSize;
    return read(TimeIntegrator.RESULT, 1);
  }

  /** The value of every stage so far. */
  List<Double> written() {
    return written;
  }

  private double read(int register, double weight) {
    if (weight != 0 && !registers.containsKey(register)) {
      throw new AssertionError("the register " + register + " is read before it is written");
    }
    return weight * registers.getOrDefault(register, 0.0);
  }

  private void write(int register, double value) {
    if (register == TimeIntegrator.START) {
      throw new AssertionError(
          "the register START must not be written, since a step may be redone");
    }
    registers.put(register, value);
    written.add(value);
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
      throw new AssertionError(
          "a stage must not write the register " + from + ", whose rate it takes");
    }

    write(
        into,
        read(from, fromWeight)
            + rateWeight * rate.applyAsDouble(time, read(from, 1))
            + read(other, otherWeight));
  }

  @Override
  public void combine(int first, double firstWeight, int second, double secondWeight, int into) {

    write(into, read(first, firstWeight) + read(second, secondWeight));
  }

  @Override
  public void solve(double time, int known, double rateWeight, int into) {
    double value = read(known, 1);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      value = read(known, 1) + rateWeight * rate.applyAsDouble(time, value);
    }
    write(into, value);
  }

  /** The equation is all reaction, which is explicit. */
  @Override
  public void splitStep(double time, int from, double stepSize, double implicitShare, int into) {
    write(into, read(from, 1) + stepSize * rate.applyAsDouble(time, read(from, 1)));
  }

  @Override
  public double recall(int into) {
    write(into, previous);
    return previousStep;
  }

  @Override
  public void accelerate(double time, int from, int into) {
    throw new UnsupportedOperationException("the contract has no equation with inertia");
  }

  @Override
  public void drift(double duration, int register) {
    throw new UnsupportedOperationException("the contract has no equation with inertia");
  }
}
