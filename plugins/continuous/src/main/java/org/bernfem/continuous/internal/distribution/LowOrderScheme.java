package org.bernfem.continuous.internal.distribution;

/** The replacements for the Galerkin volume residual that keep local bounds, and its sum. */
enum LowOrderScheme {
  /** DU, (34) and (35). */
  DISCRETE_UPWINDING,
  /** PDU, (36). */
  PRECONDITIONED_UPWINDING,
  /** RU, (37)-(39). */
  RUSANOV,
  /** PRU: Rusanov's residuals as the weights of (43). */
  CORRECTED_RUSANOV,
  /** RUS, (49)-(54). */
  SUBCELL_RUSANOV,
  /** RD, (45)-(47). */
  ELEMENT_DISTRIBUTION,
  /** RDS, (55)-(61). */
  SUBCELL_DISTRIBUTION;

  /** Whether the scheme starts from element matrices, and not from the Galerkin residual. */
  boolean isMatrixBased() {
    return this == DISCRETE_UPWINDING || this == PRECONDITIONED_UPWINDING;
  }
}
