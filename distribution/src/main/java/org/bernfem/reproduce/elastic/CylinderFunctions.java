package org.bernfem.reproduce.elastic;

import java.util.Arrays;
import java.util.Map;
import org.bernfem.reproduce.plain.Deviations;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.internal.linear.Dense;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.BesselJ;

/**
 * The cylinder functions of one argument, up to some order. J is Hipparchus's. Y, which that lacks,
 * starts from Neumann's series in J and recurs upward, where it is stable.
 */
final class CylinderFunctions {
  private static final double EULER_GAMMA = 0.5772156649015329;

  private final double x;
  private final double[] j;
  private final double[] y;

  CylinderFunctions(double x, int highest) {
    this.x = x;
    int negligible = (int) (x + 12 * Math.cbrt(x)) + 20;
    j = BesselJ.rjBesl(x, 0, Math.max(highest, negligible) + 3).getVals();
    y = new double[highest + 2];
    double logarithm = Math.log(x / 2) + EULER_GAMMA;
    y[0] = logarithm * j[0];
    y[1] = logarithm * j[1] - j[0] / x;
    for (int k = 1; 2 * k < negligible; k++) {
      double weight = (k % 2 == 0 ? 1.0 : -1.0) / k;
      y[0] -= 2 * weight * j[2 * k];
      y[1] += weight * (j[2 * k - 1] - j[2 * k + 1]);
    }
    y[0] *= 2 / Math.PI;
    y[1] *= 2 / Math.PI;
    for (int m = 1; m <= highest; m++) {
      y[m + 1] = 2 * m / x * y[m] - y[m - 1];
    }
  }

  /** Hankel's function of the first kind, or else J. */
  Complex value(int order, boolean isOutgoing) {
    return new Complex(j[order], isOutgoing ? y[order] : 0);
  }

  Complex derivative(int order, boolean isOutgoing) {
    return value(order, isOutgoing).multiply(order / x).subtract(value(order + 1, isOutgoing));
  }

  /**
   * The greatest relative {@code deviation} from the Wronskian 2 / πx, at an {@code argument} up to
   * an {@code order}.
   */
  static Map<String, Double> ofWronskian(Trial trial) {
    int highest = trial.integer("order");
    CylinderFunctions own =
        new CylinderFunctions(Double.parseDouble(trial.text("argument")), highest);
    double[] wronskians =
        Dense.vector(highest + 1, m -> own.j[m + 1] * own.y[m] - own.j[m] * own.y[m + 1]);
    Arrays.setAll(wronskians, m -> wronskians[m] * Math.PI * own.x / 2 - 1);
    return Map.of("deviation", Deviations.largest(wronskians));
  }
}
