package org.bernfem.integrators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bernfem.api.time.Trajectory;
import org.junit.jupiter.api.Test;

class TrajectoriesTest {
  /** For x' = x² cos t, which 1 / (2 - sin t) solves, from t = 1 back to 0. */
  private static double error(Trajectory trajectory, int steps) {
    Trajectory.Flow flow = (x, time) -> new double[] {x[0] * x[0] * Math.cos(time)};
    double[] position = {1 / (2 - Math.sin(1))};
    for (int step = steps; step > 0; step--) {
      position = trajectory.departure(flow, position, (double) step / steps, 1.0 / steps);
    }
    return Math.abs(position[0] - 0.5);
  }

  private static double order(Trajectory trajectory) {
    return Math.log(error(trajectory, 20) / error(trajectory, 40)) / Math.log(2);
  }

  @Test
  void rungeKuttaHasOrderFour() {
    assertThat(order(new RungeKuttaTrajectory(new RungeKuttaTrajectory.Settings(2))))
        .isCloseTo(4, within(0.2));
  }

  @Test
  void theMidpointRuleHasOrderTwo() {
    assertThat(order(new MidpointTrajectory(new MidpointTrajectory.Settings(1e-12, 200))))
        .isCloseTo(2, within(0.2));
  }
}
