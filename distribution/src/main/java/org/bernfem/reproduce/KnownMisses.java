package org.bernfem.reproduce;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks that are known to miss for one reason. Each still fails if it gets worse.
 *
 * @param ours our value for each check, by its name
 * @param failing the checks whose runs fail
 */
record KnownMisses(
    String because, @Nullable Map<String, Double> ours, @Nullable List<String> failing) {
  /** The recorded values are rounded, so a miss may grow by this share of one. */
  static final double ROUNDING = 0.01;

  Map<String, Double> values() {
    return Objects.requireNonNullElse(ours, Map.of());
  }

  List<String> failures() {
    return Objects.requireNonNullElse(failing, List.of());
  }
}
