package org.bernfem.toolkit.bernstein;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.internal.linear.ConjugateGradients;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;

/**
 * The ways to solve with a simplex's mass matrix that Kirby compares. Each solver maps moments to
 * coefficients, and belongs to one thread. The elements use {@link SimplexMass#inverse}.
 */
public final class MassSolvers {
  private MassSolvers() {}

  /**
   * The baseline: O(n^(3d)) operations to set up, and O(n^(2d)) a solve.
   *
   * @throws IllegalArgumentException if the degree is so high that the rounded matrix is not
   *     positive definite
   */
  public static UnaryOperator<double[]> cholesky(SimplexBasis basis) {
    return checked(basis, DenseFactors.cholesky(SimplexMass.matrix(basis, basis)));
  }

  /** Algorithm 2, recursive in the dimension. */
  public static UnaryOperator<double[]> blockFactorization(SimplexBasis basis) {
    return checked(basis, SimplexMass.inverse(basis)::apply);
  }

  /**
   * Algorithm 2 with one block level, over Cholesky factors.
   *
   * @throws IllegalArgumentException in dimension 0
   */
  public static UnaryOperator<double[]> blocksOverCholesky(SimplexBasis basis) {
    requireBlocks(basis);
    return checked(basis, new BlockFactorization(basis).over(MassSolvers::cholesky));
  }

  /**
   * Algorithm 1: block Gaussian elimination, which stores no factors.
   *
   * @throws IllegalArgumentException in dimension 0
   */
  public static UnaryOperator<double[]> blockElimination(SimplexBasis basis) {
    requireBlocks(basis);
    List<SparseMatrix> elevations = new ArrayList<>();
    List<UnaryOperator<double[]>> blockSolvers = new ArrayList<>();
    for (int a = 0; a <= basis.degree(); a++) {
      elevations.add(basis.block(a).elevation());
      blockSolvers.add(basis.dimension() == 1 ? block -> block : blockElimination(basis.block(a)));
    }
    List<SparseMatrix> lowerings = elevations.stream().map(SparseMatrix::transposed).toList();
    int n = basis.degree();
    return moments -> {
      basis.requireCoefficients(moments);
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
      return Dense.flat(blocks);
    };
  }

  /**
   * Plain conjugate gradients on the matrix-free product, until the residual has fallen by the
   * tolerance or the steps are used up. In exact arithmetic n + 1 steps suffice (Corollary 4.4); in
   * floating point they do only up to about n = 5. A solver that has used up its steps returns its
   * last iterate.
   *
   * @throws IllegalArgumentException if the tolerance is negative, or there is no step
   */
  public static UnaryOperator<double[]> conjugateGradients(
      SimplexBasis basis, double tolerance, int maxSteps) {
    checkArgument(tolerance >= 0, "the tolerance is %s, but must not be negative", tolerance);
    checkArgument(maxSteps >= 1, "there must be at least one step, not %s", maxSteps);
    ConjugateGradients method =
        ConjugateGradients.of(SimplexMass.product(basis, basis), UnaryOperator.identity());
    return checked(basis, moments -> method.solve(moments, tolerance, maxSteps));
  }

  private static void requireBlocks(SimplexBasis basis) {
    checkArgument(basis.dimension() > 0, "a point's mass matrix has no blocks");
  }

  private static UnaryOperator<double[]> checked(
      SimplexBasis basis, UnaryOperator<double[]> solver) {
    return moments -> {
      basis.requireCoefficients(moments);
      return solver.apply(moments);
    };
  }
}
