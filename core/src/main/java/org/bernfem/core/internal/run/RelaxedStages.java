package org.bernfem.core.internal.run;

import java.util.HashMap;
import java.util.Map;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;

/**
 * Takes an SSP step with a stiff source, which {@link org.bernfem.api.scheme.Relaxation#complete
 * completes} each stage. The step is of second order at any stiffness, and keeps every steady
 * state.
 */
public final class RelaxedStages implements Stages {
  private static final double ROUND_OFF = 1e-12;

  private final Stages plain;
  private final Completion completion;

  /** By register, how far its state lies after the start of the step. */
  private final Map<Integer, Double> delays = new HashMap<>();

  private boolean isConvex = true;

  interface Completion {
    /** Takes the stage's time, and by how much its result lies later. */
    void complete(double time, int from, double rateWeight, double advance, int into);
  }

  RelaxedStages(Stages plain, Completion completion) {
    this.plain = plain;
    this.completion = completion;
  }

  /** Whether every register of an integrator holds a state, and no mere sum. */
  public static boolean fits(TimeIntegrator integrator) {
    if (!integrator.isSsp()) {
      return false;
    }
    RelaxedStages probe = new RelaxedStages(new Idle(), (time, from, weight, advance, into) -> {});
    integrator.step(probe, 0, 1);
    return probe.isConvex;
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
    plain.stage(time, from, fromWeight, rateWeight, other, otherWeight, into);
    delays.put(into, mixed(from, fromWeight, other, otherWeight) + rateWeight);
    completion.complete(time, from, rateWeight, delay(into) - delay(from), into);
  }

  @Override
  public void combine(int first, double firstWeight, int second, double secondWeight, int into) {
    plain.combine(first, firstWeight, second, secondWeight, into);
    delays.put(into, mixed(first, firstWeight, second, secondWeight));
  }

  private double mixed(int first, double firstWeight, int second, double secondWeight) {
    isConvex &=
        Math.min(firstWeight, secondWeight) >= 0
            && Math.abs(firstWeight + secondWeight - 1) < ROUND_OFF;
    return firstWeight * delay(first) + secondWeight * delay(second);
  }

  private double delay(int register) {
    return delays.getOrDefault(register, 0.0);
  }

  private static final class Idle implements Stages {
    @Override
    public void stage(
        double time,
        int from,
        double fromWeight,
        double rateWeight,
        int other,
        double otherWeight,
        int into) {}

    @Override
    public void combine(int first, double firstWeight, int second, double secondWeight, int into) {}
  }
}
