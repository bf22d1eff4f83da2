package org.bernfem.toolkit.internal.linear;

import java.util.ArrayList;
import java.util.List;

/**
 * Chebyshev's iteration for a spectrum between two positive numbers (Saad, "Iterative methods for
 * sparse linear systems", Algorithm 12.1). It takes no products, so all ranks round alike.
 *
 * @param steps in each, the direction becomes a combination of itself and the preconditioned
 *     residual
 */
public record Chebyshev(List<Step> steps) {
  /** The weights of one step. */
  public record Step(double ofDirection, double ofResidual) {}

  /** The steps that lower the error by a factor. */
  public static Chebyshev reaching(double tolerance, double lowest, double highest) {
    double centre = (highest + lowest) / 2;
    double halfWidth = (highest - lowest) / 2;
    double ratio = halfWidth / centre;
    List<Step> steps = new ArrayList<>(List.of(new Step(0, 1 / centre)));
    double error = ratio;
    while (error > tolerance) {
      double next = 1 / (2 * centre / halfWidth - ratio);
      steps.add(new Step(next * ratio, 2 * next / halfWidth));
      ratio = next;
      error *= next;
    }
    return new Chebyshev(List.copyOf(steps));
  }
}
