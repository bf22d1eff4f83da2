package org.bernfem.core;

import java.util.List;
import java.util.Optional;

/**
 * The results for one variable.
 *
 * <p>A later release may add components, here and to the records within, so constructors and record
 * patterns are not promised.
 *
 * @param min the least of the final coefficients, as {@code max} is the greatest
 * @param lowest the least coefficient of any step, as {@code highest} is the greatest
 * @param errors at the final time, if {@code [exact]} gives this variable
 * @param probes the final values at the case's probes
 */
public record FieldSummary(
    double min,
    double max,
    double lowest,
    double highest,
    double integral,
    double initialIntegral,
    Optional<Errors> errors,
    List<Double> probes) {
  public FieldSummary {
    probes = List.copyOf(probes);
  }

  /** Norms of the error, not divided by the domain's measure. */
  public record Errors(double l1, double l2, double max) {}

  public double l1Error() {
    return knownErrors().l1();
  }

  public double l2Error() {
    return knownErrors().l2();
  }

  public double maxError() {
    return knownErrors().max();
  }

  private Errors knownErrors() {
    return errors.orElseThrow(
        () -> new IllegalStateException("[exact] does not give this variable"));
  }
}
