package org.bernfem.reproduce.systems;

import org.bernfem.reproduce.trial.Measurements;

/** Names the measurements of this package. */
public final class SystemMeasurements {
  private SystemMeasurements() {}

  public static void addTo(Measurements registry) {
    registry.add("plain-assembly", PlainAssembly::measure);
    registry.add("preconditioned-spectrum", Spectra::ofPreconditionedSpectrum);
    registry.add("condition", Spectra::ofCondition);
    registry.add("system-operations", Costs::ofOperations);
    registry.add("system-times", Costs::ofTimes);
    registry.add("stiffness", ContinuousSpaces::ofStiffness);
    registry.add("continuity", ContinuousSpaces::ofContinuity);
    registry.add("form-counts", FormSystems::ofCounts);
    registry.add("form-products", FormSystems::ofProducts);
    registry.add("cavity", Cavities::ofBox);
    registry.add("cavity-kernel", Cavities::ofKernel);
    registry.add("shift-offset", Cavities::ofTwoByTwo);
  }
}
