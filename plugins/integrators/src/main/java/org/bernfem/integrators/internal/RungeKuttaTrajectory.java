package org.bernfem.integrators.internal;

import org.bernfem.api.plugin.Setting;
import org.bernfem.api.time.Trajectory;
import org.bernfem.toolkit.internal.linear.Dense;

/** The classical method of order four, in equal parts of the step. */
public record RungeKuttaTrajectory(RungeKuttaTrajectory.Settings settings) implements Trajectory {
  public record Settings(
      @Setting(help = "The parts of a step.", byDefault = "2", atLeast = 1) int substeps) {}

  @Override
  public double[] departure(Flow flow, double[] arrival, double time, double duration) {
    double step = -duration / settings.substeps();
    double[] position = arrival;
    for (int done = 0; done < settings.substeps(); done++) {
      double start = time + done * step;
      double[] first = flow.velocity(position, start);
      double[] second = flow.velocity(Dense.plus(position, step / 2, first), start + step / 2);
      double[] third = flow.velocity(Dense.plus(position, step / 2, second), start + step / 2);
      double[] fourth = flow.velocity(Dense.plus(position, step, third), start + step);
      double[] sum = Dense.plus(Dense.plus(first, 1, fourth), 2, Dense.plus(second, 1, third));
      position = Dense.plus(position, step / 6, sum);
    }
    return position;
  }
}
