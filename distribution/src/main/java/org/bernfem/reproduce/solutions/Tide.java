package org.bernfem.reproduce.solutions;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.Stream;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Fields;
import org.bernfem.reproduce.stages.MassBalance;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Runs a tide beside its {@link Trial#reference}, with the same steps.
 *
 * <ul>
 *   <li>{@code elevation_difference} and {@code velocity_difference}: the greatest at the stations
 *       of Hauck et al., in the last sixth of the time
 *   <li>{@code tidal_range}: that of the first station's elevation, in the same time
 *   <li>{@code volume_defect}: what one more Euler step gains other than by the flux (12) through
 *       the open boundary, as a share of the volume
 * </ul>
 */
final class Tide {
  private static final double[][] STATIONS = {
    {38667, 49333}, {56098, 9613}, {41263, 29776}, {59594, 41149}
  };

  /** Amplitude, period in hours, and phase. */
  private static final double[][] CONSTITUENTS = {
    {0.075, 25.82, 3.40},
    {0.095, 23.94, 3.60},
    {0.100, 12.66, 5.93},
    {0.395, 12.42, 0},
    {0.060, 12.00, 0.75}
  };

  private static final double GRAVITY = 9.81;
  private static final int BOTTOM = 3;

  private Tide() {}

  static Map<String, Double> measure(Trial trial) {
    try (Run run = trial.simulation().open();
        Run reference = trial.reference().open()) {
      double lateFrom = trial.integer("time.end") * 5.0 / 6;
      double elevation = 0;
      double velocity = 0;
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      while (run.step() && reference.step()) {
        for (int station = 0; station < STATIONS.length && run.time() >= lateFrom; station++) {
          double[] difference = Dense.plus(at(run, station), -1, at(reference, station));
          elevation = Math.max(elevation, Math.abs(difference[0]));
          velocity = Math.max(velocity, Math.hypot(difference[1], difference[2]));
          range.accept(at(run, 0)[0]);
        }
      }
      double defect = MassBalance.defect(run, run.state(), outflow(run));
      return Map.of(
          "elevation_difference", elevation,
          "velocity_difference", velocity,
          "tidal_range", range.getMax() - range.getMin(),
          "volume_defect", defect);
    }
  }

  /** The elevation and the velocity. */
  private static double[] at(Run run, int station) {
    double[] values = Fields.at(run.mesh(), run.field(), STATIONS[station]);
    return new double[] {values[0] + values[BOTTOM], values[1] / values[0], values[2] / values[0]};
  }

  private static double outflow(Run run) {
    double sea =
        Stream.of(CONSTITUENTS)
            .mapToDouble(
                wave -> wave[0] * Math.cos(2 * Math.PI * run.time() / (3600 * wave[1]) - wave[2]))
            .sum();
    return MassBalance.outflow(
        run,
        groups -> groups.stream().anyMatch(group -> group.name().equals("open")),
        (values, position, normal) -> {
          double inner = values[0];
          double outer = sea - values[BOTTOM];
          double discharge = values[1] * normal[0] + values[2] * normal[1];
          double speed =
              Math.abs(discharge) / Math.sqrt(inner * outer)
                  + Dense.norm(normal) * Math.sqrt(GRAVITY * (inner + outer) / 2);
          return discharge + speed * (inner - outer) / 2;
        });
  }
}
