package org.bernfem.dg.internal;

import org.bernfem.api.scheme.Field;
import org.bernfem.toolkit.internal.linear.Dense;

/** Compares a limited step with the plain one, cell by cell. */
final class LimitingShares {
  /** A change below this share of a cell's coefficients is round-off. */
  private static final double ROUND_OFF = 1e-10;

  private LimitingShares() {}

  static double[] of(int cellCount, Field start, Field plain, Field limited) {
    double[] shares = new double[cellCount];
    for (int cell = 0; cell < cellCount; cell++) {
      double[] before = Dense.flat(start.coefficients(cell));
      double[] target = Dense.flat(plain.coefficients(cell));
      double change = Dense.norm(Dense.plus(Dense.flat(limited.coefficients(cell)), -1, target));
      double share = change / Dense.norm(Dense.plus(target, -1, before));
      // A share that is not a number comes from a plain step that has failed.
      double capped = share < 1 ? share : 1;
      shares[cell] = change <= ROUND_OFF * Dense.norm(before) ? 0 : capped;
    }
    return shares;
  }
}
