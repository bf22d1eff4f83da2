package org.bernfem.integrators.internal;

import java.util.Arrays;
import org.bernfem.api.ComputationException;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.time.Trajectory;
import org.bernfem.toolkit.internal.linear.Dense;

/** The implicit midpoint rule, by the fixed-point iteration (31) and (32) of El-Amrani et al. */
public record MidpointTrajectory(MidpointTrajectory.Settings settings) implements Trajectory {
  record Settings(
      @Setting(
              help = "The relative change of the displacement at which the iteration stops.",
              byDefault = "1e-6",
              above = 0,
              atMost = 1)
          double tolerance,
      @Setting(help = "The most sweeps for one point.", byDefault = "200", atLeast = 1)
          int maxIterations) {}

  @Override
  public double[] departure(Flow flow, double[] arrival, double time, double duration) {
    double[] displacement = new double[arrival.length];
    // The last place of a coordinate is all that a particle at rest can show.
    double roundOff = Math.ulp(Dense.norm(arrival));
    for (int sweep = 0; sweep < settings.maxIterations(); sweep++) {
      double[] next =
          Dense.scaled(
              duration,
              flow.velocity(Dense.plus(arrival, -0.5, displacement), time - duration / 2));
      double change = Dense.norm(Dense.plus(next, -1, displacement));
      displacement = next;
      if (!(change > settings.tolerance() * Dense.norm(next) + roundOff)) {
        return Dense.plus(arrival, -1, displacement);
      }
    }
    throw new ComputationException(
        "the trajectory to "
            + Arrays.toString(arrival)
            + " does not converge, as the step times the velocity's gradient is near 2 or above; take a smaller step, or the trajectory 'runge-kutta'");
  }
}
