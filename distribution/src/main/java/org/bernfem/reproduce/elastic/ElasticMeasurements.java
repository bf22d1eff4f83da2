package org.bernfem.reproduce.elastic;

import org.bernfem.reproduce.trial.Measurements;

/** Names the measurements of this package. */
public final class ElasticMeasurements {
  private ElasticMeasurements() {}

  public static void addTo(Measurements registry) {
    registry.add("bessel", CylinderFunctions::ofWronskian);
    registry.add("elastic-wave", ElasticErrors::measure);
  }
}
