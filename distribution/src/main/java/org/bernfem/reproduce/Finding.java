package org.bernfem.reproduce;

/**
 * One line of a reproduction.
 *
 * @param ours not a number if the computation failed
 * @param source where the expected value comes from
 * @param remark why the value misses or is only shown, or why there is none; else empty
 */
public record Finding(
    String name,
    String expected,
    double ours,
    String tolerance,
    String source,
    Verdict verdict,
    String remark) {
  /** How our value compares. */
  public enum Verdict {
    PASS,
    MISS,
    /** It misses for a stated reason, and by no more than it did. */
    KNOWN_MISS,
    /** It is given for information. */
    SHOWN
  }
}
