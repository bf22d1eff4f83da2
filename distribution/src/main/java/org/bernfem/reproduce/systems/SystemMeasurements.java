package org.bernfem.reproduce.systems;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.bernfem.reproduce.trial.Measurement;
import org.bernfem.reproduce.trial.Measurements;
import org.bernfem.reproduce.trial.Probes;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.space.internal.continuous.PartSystem;

/** Names the measurements of this package. */
public final class SystemMeasurements {
  private SystemMeasurements() {}

  public static void addTo(Measurements registry) {
    registry.add("plain-assembly", ofCells(PlainAssembly::measure));
    registry.add("preconditioned-spectrum", ofCells(Spectra::ofPreconditioned));
    registry.add("condition", ofCells(Spectra::ofCondition));
    registry.add("system-operations", ofCells(Costs::ofOperations));
    registry.add("system-times", ofCells(Costs::ofTimes));
    registry.add("stiffness", ContinuousSpaces::ofStiffness);
    registry.add("continuity", ContinuousSpaces::ofContinuity);
    registry.add("form-counts", ofParts(FormSystems::ofCounts));
    registry.add("form-products", ofParts(FormSystems::ofProducts));
    registry.add("cavity", Cavities::ofBox);
    registry.add("cavity-kernel", Cavities::ofKernel);
    registry.add("shift-offset", Cavities::ofTwoByTwo);
  }

  private static Measurement ofCells(Probes.Inspection inspection) {
    return trial -> Probes.inspectCells(trial, inspection);
  }

  private static Measurement ofParts(BiFunction<Trial, PartSystem, Map<String, Double>> measure) {
    return trial -> {
      Map<String, Double> quantities = new HashMap<>();
      Probes.inspectParts(trial, system -> quantities.putAll(measure.apply(trial, system)));
      return quantities;
    };
  }
}
