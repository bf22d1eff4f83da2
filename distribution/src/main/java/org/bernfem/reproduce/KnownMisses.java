package org.bernfem.reproduce;

import java.util.Map;

/**
 * Checks that are known to miss for one reason. Each still fails if it gets worse.
 *
 * @param ours our value for each check, by its name
 */
record KnownMisses(String because, Map<String, Double> ours) {
  /** The recorded values are rounded, so a miss may grow by this share of one. */
  static final double ROUNDING = 0.01;
}
