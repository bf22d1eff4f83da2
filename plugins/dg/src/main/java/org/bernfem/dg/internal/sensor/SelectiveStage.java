package org.bernfem.dg.internal.sensor;

import java.util.Optional;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.dg.internal.stage.LimitedStage;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.layout.VertexStars;

/** A stage that is taken unlimited, and then again with limiters where the sensor finds trouble. */
public final class SelectiveStage {
  private final TroubleSensor sensor;
  private final TroubledZone zone;
  private final LimitedStage limitedStage;

  public SelectiveStage(GalerkinPasses passes, LimiterChain chain, VariableScales scales) {
    DiscreteSpace space = passes.space();
    VertexStars stars = new VertexStars(space.mesh());
    TouchingBatches touching = new TouchingBatches(space.mesh(), space.layout(), stars);

    sensor = new TroubleSensor(passes, chain.sensor().orElseThrow(), scales, stars, touching);
    zone = new TroubledZone(space, touching);
    limitedStage = new LimitedStage(passes, chain, Optional.of(zone), sensor::recheck);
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
