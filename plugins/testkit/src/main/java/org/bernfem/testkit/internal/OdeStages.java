package org.bernfem.testkit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.api.time.WeakFormStages;

/** The stages of an {@link Ode}, which hold an integrator to the rules of registers. */
public final class OdeStages implements WeakFormStages {
  private final Ode ode;
  private final Map<Integer, double[]> registers = new HashMap<>();
  private final List<double[]> written = new ArrayList<>();
  private double[] previous = {};
  private double previousStep;

  public OdeStages(Ode ode) {
    this.ode = ode;
  }

  /** Takes a step, and returns its result. */
  public double[] step(TimeIntegrator integrator, double[] start, double time, double stepSize) {
    registers.clear();
    registers.put(TimeIntegrator.START, start);
    integrator.step(this, time, stepSize);
    previous = start;
    previousStep = stepSize;
    return read(TimeIntegrator.RESULT);
  }

  /** Every state that was written to a register so far. */
  public List<double[]> written() {
    return List.copyOf(written);
  }

  static double[] sum(double firstWeight, double[] first, double secondWeight, double[] second) {
    double[] sum = new double[first.length];
    Arrays.setAll(sum, k -> firstWeight * first[k] + secondWeight * second[k]);
    return sum;
  }

  private double[] read(int register) {
    double[] state = registers.get(register);
    if (state == null) {
      throw new AssertionError("the register " + register + " is read before it is written");
    }
    return state;
  }

  /** A register with the weight zero need not have been written. */
  private double[] weighted(int first, double firstWeight, int second, double secondWeight) {
    return sum(
        firstWeight, read(firstWeight == 0 ? TimeIntegrator.START : first),
        secondWeight, read(secondWeight == 0 ? TimeIntegrator.START : second));
  }

  private void write(int register, double[] state) {
    if (register == TimeIntegrator.START) {
      throw new AssertionError(
          "the register START must not be written, since a step may be redone");
    }
    registers.put(register, state);
    written.add(state);
  }

  private static void requireApart(int from, int into) {
    if (into == from) {
      throw new AssertionError(
          "a stage must not write the register " + from + ", from which it starts");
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
    requireApart(from, into);
    write(
        into,
        sum(
            1,
            weighted(from, fromWeight, other, otherWeight),
            rateWeight,
            ode.rate(time, read(from))));
  }

  @Override
  public void combine(int first, double firstWeight, int second, double secondWeight, int into) {
    write(into, weighted(first, firstWeight, second, secondWeight));
  }

  @Override
  public void solve(double time, int known, double rateWeight, int into) {
    requireApart(known, into);
    if (!registers.containsKey(into)) {
      throw new AssertionError("the register " + into + " must hold a first guess before a solve");
    }
    write(into, ode.solve(time, read(known), rateWeight));
  }

  /** The equation is all reaction, which is explicit. */
  @Override
  public void splitStep(double time, int from, double stepSize, double implicitShare, int into) {
    write(into, sum(1, read(from), stepSize, ode.rate(time, read(from))));
  }

  @Override
  public double recall(int into) {
    if (previousStep != 0) {
      write(into, previous);
    }
    return previousStep;
  }

  @Override
  public void accelerate(double time, int from, int into) {
    double[] rate = ode.rate(time, read(from));
    Arrays.fill(rate, 0, rate.length / 2, 0);
    write(into, rate);
  }

  @Override
  public void drift(double duration, int register) {
    double[] state = read(register).clone();
    int unknowns = state.length / 2;
    for (int k = 0; k < unknowns; k++) {
      state[k] += duration * state[unknowns + k];
    }
    write(register, state);
  }
}
