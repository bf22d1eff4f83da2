package org.bernfem.toolkit.bernstein;

import static com.google.common.base.Preconditions.checkArgument;

import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Matrices with constant coefficients on the unit simplex, from a mass matrix by sparse products.
 * Their rows are the test functions. They cost O(1) an entry, like those of {@link
 * ProductMatrices}, which the elements use.
 */
public final class SimplexMatrices {
  private SimplexMatrices() {}

  /**
   * ∫ ∇test·A∇trial, from the mass matrix of one degree less: Andriamaro's (3.14).
   *
   * @param tensor A, by rows
   */
  public static SparseMatrix stiffness(SimplexBasis basis, double[][] tensor) {
    checkArgument(
        tensor.length == basis.dimension(), "the tensor has %s rows for %s", tensor.length, basis);
    SparseMatrix mass =
        SparseMatrix.of(SimplexMass.matrix(basis.gradientBasis(), basis.gradientBasis()));
    SparseMatrix.Builder sum = SparseMatrix.builder(basis.size(), basis.size());
    for (int axis = 0; axis < tensor.length; axis++) {
      SparseMatrix ofTest = basis.derivative(Dense.unit(tensor.length, axis)).transposed();
      sum.add(0, 0, 1, ofTest.times(mass).times(basis.derivative(tensor[axis])));
    }
    return sum.build();
  }

  /**
   * ∫ test (b·∇trial), from the mass matrix of the same degree: Andriamaro's Remark 3.2.5.
   *
   * @param velocity b
   */
  public static SparseMatrix convection(SimplexBasis basis, double[] velocity) {
    SparseMatrix raised =
        basis.gradientBasis().directElevationTo(basis.degree()).times(basis.derivative(velocity));
    return SparseMatrix.of(SimplexMass.matrix(basis, basis)).times(raised);
  }
}
