package org.bernfem.solvers.internal.multigrid;

import java.util.Arrays;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.solvers.internal.preconditioners.Jacobi;
import org.bernfem.space.internal.continuous.CellSystem;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.Spectrum;

/**
 * Jacobi's method in the nodal basis, sped up by Chebyshev polynomials of the fourth kind, which
 * need only a bound on the spectrum (Lottes, "Optimal polynomial smoothers for multigrid
 * V-cycles").
 */
final class ChebyshevSmoother {
  private static final int ARNOLDI_STEPS = 12;

  /** The estimate falls short of the spectral radius, beyond which the polynomial grows fast. */
  private static final double SAFETY = 1.15;

  private final CellSystem.Nodal matrix;
  private final int degree;

  /** The inverse of the diagonal, over the bound. */
  private final double[] scaling;

  private final double[] step;
  private final double[] image;

  ChebyshevSmoother(CellSystem system, int degree) {
    this.degree = degree;
    matrix = system.inNodalBasis();
    step = new double[system.size()];
    image = new double[system.size()];
    double[] inverse = Jacobi.reciprocals(matrix.diagonal());
    scaling = Dense.scaled(1 / (SAFETY * spectralRadius(system, inverse)), inverse);
  }

  /** Scaling from both sides gives the eigenvalues of D⁻¹A, and keeps a symmetric matrix so. */
  private double spectralRadius(CellSystem system, double[] inverse) {
    double[] right = Arrays.stream(inverse).map(entry -> Math.sqrt(Math.abs(entry))).toArray();
    double[] start = system.space().noise(system.width());
    system.clearFixed(start);
    LinearOperator scaled =
        (input, output) -> {
          Arrays.setAll(step, k -> right[k] * input[k]);
          matrix.apply(step, output);
          Arrays.setAll(output, k -> output[k] * inverse[k] / right[k]);
        };
    double radius = Spectrum.radius(scaled, system::dot, start, ARNOLDI_STEPS);
    return radius == 0 ? 1 : radius;
  }

  /** Improves a solution, given its residual, which is overwritten. */
  void smooth(double[] solution, double[] residual, boolean updatesResidual) {
    for (int k = 0; k < step.length; k++) {
      step[k] = 4.0 / 3 * scaling[k] * residual[k];
      solution[k] += step[k];
    }
    for (int i = 1; i < degree; i++) {
      matrix.apply(step, image);
      double memory = (2 * i - 1.0) / (2 * i + 3);
      double gain = (8 * i + 4.0) / (2 * i + 3);
      for (int k = 0; k < step.length; k++) {
        residual[k] -= image[k];
        step[k] = memory * step[k] + gain * scaling[k] * residual[k];
        solution[k] += step[k];
      }
    }
    if (updatesResidual) {
      matrix.apply(step, image);
      Dense.addTo(residual, -1, image);
    }
  }
}
