package org.bernfem.continuous.internal.edges.implicit;

/** The share of its full move that a sweep takes. It halves whenever the sweeps stop gaining. */
final class Damping {
  /** A cycle shows as this many sweeps without a new least defect. */
  private static final int PATIENCE = 10;

  private double share = 1;
  private double least = Double.POSITIVE_INFINITY;
  private int idleSweeps;

  double share() {
    return share;
  }

  /** Takes note of a sweep's defect, and returns it. */
  double after(double defect) {
    if (defect < least) {
      least = defect;
      idleSweeps = 0;
    } else if (++idleSweeps == PATIENCE) {
      share /= 2;
      least = Double.POSITIVE_INFINITY;
    }
    return defect;
  }
}
