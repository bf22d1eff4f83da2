package org.bernfem.reproduce;

/** How much a row costs. Each level is marked by one more star than the one before. */
public enum Effort {
  /** All of a paper's rows of this level take a minute or two. */
  QUICK,
  /** Those up to this level take at most about an hour. */
  FULL,
  /** The rest. */
  HEAVY;

  boolean includes(Effort other) {
    return compareTo(other) >= 0;
  }
}
