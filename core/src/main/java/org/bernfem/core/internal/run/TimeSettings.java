package org.bernfem.core.internal.run;

import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.time.TimeIntegrator;

/** The section {@code [time]}. */
public record TimeSettings(
    @Setting(
            help =
                "The time at which the run ends. Only a conservation law with steady_tolerance may leave it out.")
        Optional<Double> end,
    @Setting(help = "The time of the initial data.", byDefault = "0") double start,
    @Setting(help = "The time integrator. Without a fixed step, 'dg' chooses ssprk43 or ssprk104.")
        TimeIntegrator integrator,
    @Setting(
            help =
                "The step as a fraction of its bound. With ssprk43 and ssprk104 the default is 0.9.",
            byDefault = "0.5",
            above = 0)
        double cfl,
    @Setting(help = "A fixed step, in place of cfl.", above = 0) Optional<Double> step,
    @Setting(
            help =
                "Lets a fixed step exceed the scheme's bound, which voids the limiters' guarantees.",
            byDefault = "false")
        boolean allowLargeStep,
    @Setting(
            help =
                "Lets 'dg' take longer steps in the large cells of a graded mesh. It is on in a case that gives no integrator, cfl or step.")
        Optional<Boolean> localSteps,
    @Setting(
            help =
                "The relative error that a step may make. A weak form that gives no cfl or step has 1e-5.",
            atLeast = 1e-12,
            atMost = 0.1)
        Optional<Double> tolerance,
    @Setting(
            help =
                "Keeps a conservation law's steps within the time scales of its source and data. It is on in a case that gives no cfl or step.")
        Optional<Boolean> followSources,
    @Setting(
            help =
                "Ends the run once its residual has fallen by this factor. Each cell of 'dg' then takes a step of its own, unless local_steps is false.",
            above = 0,
            atMost = 0.5)
        Optional<Double> steadyTolerance,
    @Setting(
            help =
                "The date at t = 0, for data with dates; by default the first date of the first such file.")
        Optional<String> startDate) {
  public static final double DEFAULT_TOLERANCE = 1e-5;

  public TimeSettings {
    if (end.isPresent() && end.get() < start) {
      throw new InputException(
          "'end' must be at least the start time " + start + ", but is " + end.get());
    }
  }

  /** Infinite for a run that only a steady state ends. */
  public double endTime() {
    // Unlike orElse, this boxes no number in each step.
    return end.isPresent() ? end.get() : Double.POSITIVE_INFINITY;
  }

  public boolean asksForCellSteps() {
    return steadyTolerance.isPresent()
        && localSteps.orElse(true)
        && step.isEmpty()
        && tolerance.isEmpty();
  }

  public TimeSettings withCfl(double other) {
    return new TimeSettings(
        end,
        start,
        integrator,
        other,
        step,
        allowLargeStep,
        localSteps,
        tolerance,
        followSources,
        steadyTolerance,
        startDate);
  }

  /** Whether steps end where the data switch, and resolve them. */
  public boolean followsData() {
    return step.isEmpty() && (tolerance.isPresent() || followSources.orElse(false));
  }

  public boolean asksForLocalSteps() {
    return localSteps.orElse(false) && step.isEmpty() && tolerance.isEmpty();
  }
}
