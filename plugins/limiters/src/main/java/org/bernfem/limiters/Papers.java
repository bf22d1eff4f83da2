package org.bernfem.limiters;

/** The papers that several limiters cite. */
final class Papers {
  static final String HAJDUK =
      "Hajduk, \"Improvements of algebraic flux-correction schemes based on Bernstein finite elements\"";
  static final String KUZMIN =
      "Kuzmin, \"Monolithic convex limiting for continuous finite element discretizations of hyperbolic conservation laws\"";

  private Papers() {}
}
