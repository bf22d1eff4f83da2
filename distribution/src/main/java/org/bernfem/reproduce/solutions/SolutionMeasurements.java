package org.bernfem.reproduce.solutions;

import org.bernfem.reproduce.trial.Measurements;

/** Names the measurements of this package. */
public final class SolutionMeasurements {
  private SolutionMeasurements() {}

  public static void addTo(Measurements registry) {
    Distances distances = new Distances();
    registry.addAtEnd("range", Extremes::ofValues);
    registry.addAtEnd("peak", Extremes::ofPeak);
    registry.addAtEnd("averages", Extremes::ofAverages);
    registry.add("entropy-history", EntropyHistory::measure);
    registry.add("distance", distances::atNodes);
    registry.add("integrated-distance", distances::byQuadrature);
    registry.addAtEnd("sonic-jump", LinearProfiles::ofSonicJump);
    registry.addAtEnd("dam-break", LinearProfiles::ofDamBreak);
    registry.addAtEnd("traced-error", TracedError::of);
    registry.add("cosine-errors", ErrorsInTime::ofCosine);
    registry.add("steepening-errors", ErrorsInTime::ofSteepeningSine);
    registry.add("mixed-error", MixedError::measure);
    registry.add("tide", Tide::measure);
  }
}
