package org.bernfem.weak.internal.accuracy;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The size of the terms in each row of a matrix. A norm over all rows sees only the largest, and a
 * stiff boundary or a jump in a coefficient can put them twenty orders apart.
 */
public final class RowSizes {
  /** Terms may cancel on one vector of noise, but hardly on all. */
  private static final int PROBES = 3;

  private final Entries entries;

  /** By variable and row, the terms where that variable has the size 1. */
  private final double[][] terms;

  /** It is collective. */
  public RowSizes(UnaryOperator<double[]> matrix, Entries entries) {
    this.entries = entries;
    terms = new double[entries.width()][entries.noise().length];
    for (int probe = 0; probe < PROBES; probe++) {
      double[] noise = entries.noise(probe);
      for (int variable = 0; variable < terms.length; variable++) {
        double[] image = matrix.apply(entries.only(variable, noise));
        double[] own = terms[variable];
        Arrays.setAll(own, row -> Math.max(own[row], Math.abs(image[row])));
      }
    }
  }

  /** About |A| |x| + |b|, with each variable at its largest. It is collective. */
  public double[] at(double[] solution, double[] rightSide) {
    double[] largest = entries.largest(solution);
    double[] sizes = Dense.vector(rightSide.length, row -> Math.abs(rightSide[row]));
    for (int variable = 0; variable < terms.length; variable++) {
      Dense.addTo(sizes, largest[variable], terms[variable]);
    }
    return sizes;
  }

  /**
   * The greatest share of a row's size that its residual is: Oettli and Prager (1964). It is
   * collective.
   */
  public double backwardError(double[] residual, double[] sizes) {
    double[] error = {0};
    for (int row = 0; row < residual.length; row++) {
      error[0] =
          sizes[row] > 0 ? Math.max(error[0], Math.abs(residual[row]) / sizes[row]) : error[0];
    }
    entries.ranks().max(error);
    return error[0];
  }
}
