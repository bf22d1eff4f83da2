package org.bernfem.solvers.internal.modes;

import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.solver.Eigensolver;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.bernfem.toolkit.internal.linear.Eigenpair;

/** All eigenvalues at once, for small problems and for comparison. */
public final class DenseModes implements Eigensolver {
  private static final int LARGEST = 4000;

  /**
   * The kernel's eigenvalues drift from zero at high degree, but stay below this share of the
   * scale.
   */
  static final double ZERO = 1e-4;

  @Override
  public List<Mode> solve(Problem problem, int count) {
    int size = problem.mass().rowCount();
    if (size > LARGEST) {
      throw new InputException(
          "the eigensolver 'dense' takes up to %s unknowns, but there are %s; take 'lanczos'"
              .formatted(LARGEST, size));
    }
    double[][] factor = DenseFactors.inverseCholeskyFactor(problem.mass().dense());
    double[][] back = Dense.transposed(factor);
    return Eigenpair.allOf(Dense.product(factor, Dense.product(problem.stiffness().dense(), back)))
        .stream()
        .filter(pair -> pair.value() > ZERO * problem.scale())
        .limit(count)
        .map(pair -> new Mode(pair.value(), Dense.apply(back, pair.vector())))
        .toList();
  }
}
