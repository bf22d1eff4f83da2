package org.bernfem.reproduce.solutions;

import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.bernfem.core.Run;
import org.bernfem.reproduce.trial.Measurement;
import org.bernfem.reproduce.trial.Measurements;
import org.bernfem.reproduce.trial.RunResults;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.internal.linear.Dense;

/** Names the measurements of this package. */
public final class SolutionMeasurements {
  private SolutionMeasurements() {}

  public static void addTo(Measurements registry) {
    Distances distances = new Distances();
    registry.addAtEnd("range", Extremes::ofValues);
    registry.addAtEnd("peak", Extremes::ofPeak);
    registry.addAtEnd("averages", Extremes::ofAverages);
    registry.add("entropy-history", EntropyHistory::measure);
    registry.add("distance", atEnd(distances::atNodes));
    Map.<String, UnaryOperator<double[]>>of(
            "integrated",
            position -> position,
            "planar",
            position -> new double[] {position[0]},
            "radial",
            position -> new double[] {Dense.norm(position)})
        .forEach(
            (name, there) ->
                registry.add(
                    name + "-distance",
                    trial ->
                        RunResults.with(trial, run -> distances.byQuadrature(trial, run, there))));
    registry.add("wiggles", Wiggles::measure);
    registry.addAtEnd("body-force", BodyForce::measure);
    registry.addAtEnd("sonic-jump", LinearProfiles::ofSonicJump);
    registry.addAtEnd("dam-break", LinearProfiles::ofDamBreak);
    registry.addAtEnd("traced-error", ExactErrors::ofTransport);
    registry.add("cosine-errors", ExactErrors::ofCosine);
    registry.add("steepening-errors", ExactErrors::ofSteepeningSine);
    registry.add("mixed-error", atEnd(ExactErrors::ofMixedPoisson));
    registry.add("tide", Tide::measure);
    registry.addAtEnd("shock-tube-vortex", ShockTubeVortex::measure);
    registry.add("shedding", Shedding::measure);
  }

  private static Measurement atEnd(BiFunction<Trial, Run, Map<String, Double>> further) {
    return trial -> RunResults.with(trial, run -> further.apply(trial, run));
  }
}
