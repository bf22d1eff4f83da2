package org.bernfem.reproduce.stages;

import org.bernfem.reproduce.trial.Measurements;

/** Names the measurements of this package. */
public final class StageMeasurements {
  private StageMeasurements() {}

  public static void addTo(Measurements registry) {
    registry.addAtEnd("outflow-balance", MassBalance::withOutflow);
    registry.add("closed-balance", MassBalance::betweenWalls);
    registry.add("average-inequalities", StageInequalities::ofAverages);
    registry.add("cell-inequalities", StageInequalities::withCellEntropy);
    registry.add("random-step", RandomStep::measure);
  }
}
