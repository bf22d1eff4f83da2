package org.bernfem.toolkit.bernstein;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bernfem.api.kernel.LinearMap;
import org.bernfem.api.kernel.SparseMatrix;
import org.bernfem.toolkit.internal.linear.ConjugateGradients;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;

/**
 * The ways to solve with a simplex's mass matrix that Kirby compares. Each solver maps moments to
 * coefficients, and belongs to one thread. The elements use {@link #blockFactorization}.
 */
public final class MassSolvers {
  private MassSolvers() {}

  /** The baseline: O(n^(3d)) operations to set up, and O(n^(2d)) a solve. */
  public static UnaryOperator<double[]> cholesky(SimplexBasis basis) {
    return DenseFactors.cholesky(SimplexMass.matrix(basis, basis));
  }

  /** Algorithm 2, recursive in the dimension. */
  public static UnaryOperator<double[]> blockFactorization(SimplexBasis basis) {
    return SimplexMass.inverse(basis)::apply;
  }

  /** Algorithm 2 with one block level, over Cholesky factors. */
  public static UnaryOperator<double[]> blocksOverCholesky(SimplexBasis basis) {
    return new BlockFactorization(basis).over(MassSolvers::cholesky);
  }

  /** Algorithm 1: block Gaussian elimination, which stores no factors. */
  public static UnaryOperator<double[]> blockElimination(SimplexBasis basis) {
    List<SparseMatrix> elevations = new ArrayList<>();
    List<UnaryOperator<double[]>> blockSolvers = new ArrayList<>();
    for (int a = 0; a <= basis.degree(); a++) {
      elevations.add(basis.block(a).elevation());
      blockSolvers.add(basis.dimension() == 1 ? block -> block : blockElimination(basis.block(a)));
    }
    List<SparseMatrix> lowerings = elevations.stream().map(SparseMatrix::transposed).toList();
    int n = basis.degree();
    return moments -> {
      double[][] factors = SimplexMass.blockFactors(basis);
      double[][] blocks = new double[n + 1][];
      Arrays.setAll(
          blocks, a -> Arrays.copyOfRange(moments, basis.blockStart(a), basis.blockStart(a + 1)));
      for (int a = 0; a <= n; a++) {
        double[] carried = blocks[a];
        for (int b = a + 1; b <= n; b++) {
          carried = lowerings.get(b).apply(carried);
          double multiplier = factors[b][a] / factors[a][a];
          blocks[b] = Dense.plus(blocks[b], -multiplier, carried);
          factors[b] = Dense.plus(factors[b], -multiplier, factors[a]);
        }
        blocks[a] = Dense.scaled(1 / factors[a][a], blockSolvers.get(a).apply(blocks[a]));
      }
      for (int a = n; a > 0; a--) {
        double[] carried = blocks[a];
        for (int b = a - 1; b >= 0; b--) {
          carried = elevations.get(b + 1).apply(carried);
          blocks[b] = Dense.plus(blocks[b], -factors[b][a] / factors[b][b], carried);
        }
      }
      return Arrays.stream(blocks).flatMapToDouble(Arrays::stream).toArray();
    };
  }

  /**
   * Plain conjugate gradients on the matrix-free product, until the residual has fallen by the
   * tolerance or the steps are used up. In exact arithmetic n + 1 steps suffice (Corollary 4.4); in
   * floating point they do only up to about n = 5.
   */
  public static UnaryOperator<double[]> conjugateGradients(
      SimplexBasis basis, double tolerance, int maxSteps) {
    LinearMap mass = SimplexMass.product(basis, basis);
    return moments ->
        ConjugateGradients.solve(mass::apply, residual -> residual, moments, tolerance, maxSteps);
  }
}
