package org.bernfem.testkit;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.api.time.WeakFormIntegrator;
import org.junit.jupiter.api.Test;

/** What every time integrator must satisfy. Extend it, and name the class. */
public abstract class IntegratorContract {
  private final Class<? extends TimeIntegrator> type;

  protected IntegratorContract(Class<? extends TimeIntegrator> type) {
    this.type = type;
  }

  /** Builds the integrator with its default settings. Override it for others. */
  protected TimeIntegrator create() {
    return Defaults.build(type, need -> Optional.empty());
  }

  /** On u' = u² cos t, which 1 / (2 - sin t) solves. */
  @Test
  public void hasItsOrder() {
    TimeIntegrator integrator = create();
    int steps = Math.max(2, 160 / (integrator.order() * integrator.order()));
    double coarse = error(integrator, steps);
    double fine = error(integrator, 2 * steps);
    String example =
        "u' = u² cos t up to t = 1, with the errors %.2e in %d steps and %.2e in %d"
            .formatted(coarse, steps, fine, 2 * steps);
    Trials.requireAtMost(
        integrator.order(),
        Math.log(coarse / fine) / Math.log(2) + 0.3,
        "the stated order must be within the observed one plus 0.3",
        example);
  }

  private static double error(TimeIntegrator integrator, int steps) {
    ScalarStages stages = new ScalarStages((time, u) -> u * u * Math.cos(time));
    double u = 0.5;
    for (int step = 0; step < steps; step++) {
      u = stages.step(integrator, u, (double) step / steps, 1.0 / steps);
    }
    return Math.abs(u - 1 / (2 - Math.sin(1)));
  }

  @Test
  public void ifItClaimsToBeSspEachStageMixesEulerSteps() {
    TimeIntegrator integrator = create();
    ScalarStages stages = new ScalarStages((time, u) -> 0);
    Trials.requireEqual(
        new double[] {stages.step(integrator, 1, 0, 1)},
        new double[] {1},
        "a state at rest must stay",
        "u' = 0");
    // An implicit stage is no mix of explicit steps.
    boolean isClaimed = integrator.isSsp() && !(integrator instanceof WeakFormIntegrator);
    for (int euler = 0; isClaimed && euler <= stages.written().size(); euler++) {
      List<Double> shares = sharesOf(euler, integrator);
      Trials.requireAtMost(
          0,
          Collections.min(shares),
          "no stage may hold a negative share",
          "the shares " + shares + " of " + (euler == 0 ? "the start" : "Euler step " + euler));
    }
  }

  /** If one Euler step gives 1 and all others 0, each stage's value is its share of that step. */
  private static List<Double> sharesOf(int euler, TimeIntegrator integrator) {
    AtomicInteger taken = new AtomicInteger();
    ScalarStages stages =
        new ScalarStages((time, u) -> (taken.incrementAndGet() == euler ? 1 : 0) - u);
    stages.step(integrator, euler == 0 ? 1 : 0, 0, 1);
    return stages.written();
  }
}
