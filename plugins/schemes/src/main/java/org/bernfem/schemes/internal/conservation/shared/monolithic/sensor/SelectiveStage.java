package org.bernfem.schemes.internal.conservation.shared.monolithic.sensor;

import java.util.Optional;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinPasses;
import org.bernfem.schemes.internal.conservation.shared.limiting.LimiterChain;
import org.bernfem.schemes.internal.conservation.shared.monolithic.stage.LimitedStage;
import org.bernfem.toolkit.internal.space.SharedPoints;
import org.bernfem.toolkit.internal.space.VertexStars;

/** A stage that is taken unlimited, and then again with limiters where the sensor finds trouble. */
public final class SelectiveStage {
  private final TroubleSensor sensor;
  private final TroubledZone zone;
  private final LimitedStage limitedStage;

  public SelectiveStage(GalerkinPasses passes, LimiterChain chain, VariableScales scales) {
    DiscreteSpace space = passes.space();
    VertexStars stars = new VertexStars(space.mesh());
    TouchingBatches touching = new TouchingBatches(space.layout(), stars);
    SharedPoints points = new SharedPoints(space.layout(), space.matching());
    sensor = new TroubleSensor(passes, chain.sensor().orElseThrow(), scales, stars, touching);
    zone = new TroubledZone(space, points, touching);
    limitedStage =
        new LimitedStage(
            passes,
            chain,
            Optional.of(points),
            zone,
            (frame, batch, group) -> sensor.recheck(frame, batch));
  }

  /** Takes the stage, and returns the longest Euler step that keeps the limiters' guarantees. */
  public double run() {
    zone.clear();
    double bound = Double.POSITIVE_INFINITY;
    for (boolean grew = sensor.findTrouble(zone); grew; grew = sensor.findFailures(zone)) {
      zone.share();
      bound = limitedStage.run();
    }
    return bound;
  }
}
