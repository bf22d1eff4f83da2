package org.bernfem.toolkit.bernstein;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.polynomial.Binomials;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * The block L D Lᵀ factorisation of a simplex's mass matrix: Kirby's Algorithm 2. A block of L is a
 * number times a chain of transposed elevations, and one of D a mass matrix of one dimension less,
 * so a solve takes O(n^(d+1)) operations.
 */
final class BlockFactorization {
  private final SimplexBasis basis;
  private final double[][] lower;
  private final double[] pivots;

  BlockFactorization(SimplexBasis basis) {
    this.basis = basis;
    lower = SimplexMass.blockFactors(basis);
    pivots = new double[lower.length];
    for (int a = 0; a < lower.length; a++) {
      pivots[a] = lower[a][a];
      for (int b = a + 1; b < lower.length; b++) {
        lower[b][a] /= pivots[a];
        for (int c = a + 1; c < lower.length; c++) {
          lower[b][c] -= lower[b][a] * lower[a][c];
        }
      }
    }
  }

  /** The inverse mass matrix, by recursion in the dimension. */
  static LinearMap inverse(SimplexBasis basis) {
    if (basis.dimension() == 0 || basis.degree() == 0) {
      return LinearMap.of(SparseMatrix.diagonal(1, k -> 1 / basis.integral()));
    }
    if (basis.dimension() == 1) {
      return intervalInverse(basis.degree());
    }
    BlockFactorization factorization = new BlockFactorization(basis);
    List<LinearMap> diagonal = new ArrayList<>();
    for (int a = 0; a <= basis.degree(); a++) {
      List<SparseMatrix> factors = new ArrayList<>(inverse(basis.block(a)).factors());
      double pivot = factorization.pivots[a];
      factors.set(
          0,
          SparseMatrix.diagonal(factors.get(0).rowCount(), k -> 1 / pivot).times(factors.get(0)));
      diagonal.add(new LinearMap(factors));
    }
    LinearMap forward = factorization.forwardSweep();
    return forward.then(LinearMaps.blockDiagonal(diagonal)).then(forward.transposed());
  }

  /** A solver with one block level, over any solver for the simplex of one dimension less. */
  UnaryOperator<double[]> over(Function<SimplexBasis, UnaryOperator<double[]>> blockSolver) {
    LinearMap forward = forwardSweep();
    LinearMap backward = forward.transposed();
    List<UnaryOperator<double[]>> solvers =
        IntStream.range(0, pivots.length).mapToObj(basis::block).map(blockSolver).toList();
    return moments -> {
      double[] values = forward.apply(moments);
      for (int a = 0; a < pivots.length; a++) {
        int start = basis.blockStart(a);
        double[] block =
            solvers.get(a).apply(Arrays.copyOfRange(values, start, basis.blockStart(a + 1)));
        System.arraycopy(Dense.scaled(1 / pivots[a], block), 0, values, start, block.length);
      }
      return backward.apply(values);
    };
  }

  /**
   * The inverse of L. Before step b the vector holds the n + 1 blocks and then, for each a &lt; b -
   * 1, block a lowered to the degree of block b - 1. Carrying these on from step to step is what
   * saves a factor n.
   */
  private LinearMap forwardSweep() {
    int size = basis.size();
    List<SparseMatrix> factors = new ArrayList<>(List.of(SparseMatrix.identity(size)));
    for (int b = 1; b <= basis.degree(); b++) {
      SparseMatrix lowering = basis.block(b).elevation().transposed();
      int from = lowering.columnCount();
      int to = lowering.rowCount();
      SparseMatrix.Builder lowered = SparseMatrix.builder(size + b * to, size + (b - 1) * from);
      lowered.add(0, 0, 1, SparseMatrix.identity(size));
      for (int a = 0; a < b; a++) {
        lowered.add(size + a * to, a == b - 1 ? basis.blockStart(a) : size + a * from, 1, lowering);
      }
      int kept = b == basis.degree() ? size : size + b * to;
      SparseMatrix.Builder reduced = SparseMatrix.builder(kept, size + b * to);
      reduced.add(0, 0, 1, SparseMatrix.identity(kept));
      for (int a = 0; a < b; a++) {
        reduced.add(basis.blockStart(b), size + a * to, -lower[b][a], SparseMatrix.identity(to));
      }
      factors.add(lowered.build());
      factors.add(reduced.build());
    }
    return new LinearMap(factors.subList(factors.size() > 1 ? 1 : 0, factors.size()));
  }

  /** On the interval, the way through the Legendre polynomials loses the fewest digits. */
  private static LinearMap intervalInverse(int n) {
    double[][] legendre = new double[n + 1][n + 1];
    for (int k = 0; k <= n; k++) {
      for (int j = 0; j <= n; j++) {
        double sum = 0;
        for (int i = 0; i <= k; i++) {
          double term = Binomials.of(k, i) * Binomials.of(k, i) * Binomials.of(n - k, j - i);
          sum += (k + i) % 2 == 0 ? term : -term;
        }
        legendre[k][j] = sum / Binomials.of(n, j);
      }
    }
    SparseMatrix analysis = SparseMatrix.of(legendre);
    return LinearMap.of(
        SparseMatrix.diagonal(n + 1, k -> 2 * k + 1).times(analysis), analysis.transposed());
  }
}
