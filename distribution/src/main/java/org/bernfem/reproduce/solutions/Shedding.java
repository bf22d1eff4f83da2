package org.bernfem.reproduce.solutions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.reproduce.trial.RunResults;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The forces on the boundary "cylinder" over the last three periods of its lift, for a unit
 * diameter and speed.
 */
final class Shedding implements Observer {
  private static final int PERIODS = 3;

  /** The time and the drag's integral at each upward zero of the lift. */
  private final List<double[]> zeros = new ArrayList<>();

  private double time;
  private double lift;
  private double impulse;

  static Map<String, Double> measure(Trial trial) {
    Shedding forces = new Shedding();
    Map<String, Double> quantities =
        RunResults.quantities(trial.simulation().observe(forces).run());
    double[] last = forces.zeros.get(forces.zeros.size() - 1);
    double[] span = Dense.plus(last, -1, forces.zeros.get(forces.zeros.size() - 1 - PERIODS));
    quantities.put("strouhal", PERIODS / span[0]);
    quantities.put("mean_drag", span[1] / span[0]);
    return quantities;
  }

  @Override
  public void step(Snapshot snapshot) {
    BoundaryTotals.Force force =
        snapshot.boundaries().stream()
            .filter(own -> own.name().equals("cylinder"))
            .findFirst()
            .flatMap(BoundaryTotals::force)
            .orElseThrow();
    double step = snapshot.time() - time;
    double drag = force.drag() / force.reference().orElseThrow();
    if (lift < 0 && force.lift() >= 0) {
      double part = step * lift / (lift - force.lift());
      zeros.add(new double[] {time + part, impulse + part * drag});
    }
    time = snapshot.time();
    lift = force.lift();
    impulse += step * drag;
  }
}
