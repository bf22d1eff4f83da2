package org.bernfem.reproduce.fields;

import java.util.Map;
import java.util.Optional;
import org.bernfem.reproduce.measure.Measurement;

/** The measurements of this package that an experiment may name. */
public final class FieldMeasurements {
  private static final Map<String, Measurement> ALL =
      Map.ofEntries(
          Map.entry("worked-patterns", trial -> FormAlgebra.ofWorkedPatterns()),
          Map.entry("form-identities", FormAlgebra::ofIdentities),
          Map.entry("triangle-forms", FormAlgebra::ofTriangle),
          Map.entry("form-counts", FormSystems::ofCounts),
          Map.entry("form-products", FormSystems::ofProducts),
          Map.entry("sine-error", FormSystems::ofSineError),
          Map.entry("cavity", Cavities::ofBox),
          Map.entry("cavity-kernel", Cavities::ofKernel),
          Map.entry("shift-offset", Cavities::ofTwoByTwo),
          Map.entry("constant-curls", ConstantCurls::measure),
          Map.entry("bessel", Cylinders::ofWronskian),
          Map.entry("elastic-wave", ElasticErrors::measure));

  private FieldMeasurements() {}

  public static Optional<Measurement> named(String name) {
    return Optional.ofNullable(ALL.get(name));
  }
}
