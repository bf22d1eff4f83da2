package org.bernfem.core.internal.run;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;

/**
 * Takes an SSP step with a stiff source. Stage i starts from states that have followed that source
 * alone for i δ of the step, and the result follows it to the end. With δ Σ i b_i = 1/2 for the
 * weights b, the step is of second order whether the source is stiff or not, since each stage sees
 * an equilibrium. It extends Hu and Shu, "A second-order asymptotic-preserving and
 * positivity-preserving exponential Runge-Kutta method for a class of stiff kinetic equations", to
 * any number of stages.
 */
public final class RelaxedStages implements Stages {
  private static final double ROUND_OFF = 1e-12;

  private final Stages plain;
  private final Relaxing relaxing;
  private final double spacing;

  /** By register, the share of the step for which it has followed the source. */
  private final Map<Integer, Double> shares = new HashMap<>();

  private int count;

  interface Relaxing {
    /** Follows the source between two shares of the step. */
    void relax(int register, double from, double to);
  }

  private RelaxedStages(Stages plain, Relaxing relaxing, double spacing) {
    this.plain = plain;
    this.relaxing = relaxing;
    this.spacing = spacing;
  }

  static void step(
      TimeIntegrator integrator, Stages plain, Relaxing relaxing, double time, double step) {
    RelaxedStages stages = new RelaxedStages(plain, relaxing, spacing(integrator).orElseThrow());
    integrator.step(stages, time, step);
    stages.bring(TimeIntegrator.RESULT, 1);
  }

  /** The δ, if every register of an integrator holds a state and no mere sum. */
  public static OptionalDouble spacing(TimeIntegrator integrator) {
    if (!integrator.isSsp()) {
      return OptionalDouble.empty();
    }
    Probe probe = new Probe();
    integrator.step(probe, 0, 1);
    double spacing = 0.5 / probe.value(TimeIntegrator.RESULT);
    return probe.isConvex && spacing * probe.count < 1
        ? OptionalDouble.of(spacing)
        : OptionalDouble.empty();
  }

  private void bring(int register, double share) {
    double reached = shares.getOrDefault(register, 0.0);
    if (reached < share) {
      relaxing.relax(register, reached, share);
      shares.put(register, share);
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
    double share = ++count * spacing;
    bring(from, share);
    bring(otherWeight == 0 ? from : other, share);
    plain.stage(time, from, fromWeight, rateWeight, other, otherWeight, into);
    shares.put(into, share);
  }

  @Override
  public void combine(int first, double firstWeight, int second, double secondWeight, int into) {
    double share = count * spacing;
    bring(firstWeight == 0 ? second : first, share);
    bring(secondWeight == 0 ? first : second, share);
    plain.combine(first, firstWeight, second, secondWeight, into);
    shares.put(into, share);
  }

  /** The stages of a problem whose rate is the stage's number. */
  private static final class Probe implements Stages {
    private final Map<Integer, Double> values = new HashMap<>();
    private int count;
    private boolean isConvex = true;

    double value(int register) {
      return values.getOrDefault(register, 0.0);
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
      combine(from, fromWeight, other, otherWeight, into);
      values.put(into, value(into) + rateWeight * ++count);
    }

    @Override
    public void combine(int first, double firstWeight, int second, double secondWeight, int into) {
      isConvex &=
          Math.min(firstWeight, secondWeight) >= 0
              && Math.abs(firstWeight + secondWeight - 1) < ROUND_OFF;
      values.put(into, firstWeight * value(first) + secondWeight * value(second));
    }
  }
}
