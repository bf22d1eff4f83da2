package org.bernfem.toolkit.bernstein;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.kernel.LinearMap;
import org.bernfem.api.kernel.SparseMatrix;
import org.bernfem.toolkit.internal.polynomial.GaussJacobi;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * Gauss-Legendre points in every direction of the collapsed simplex, with the Jacobian in the
 * weights, and the algorithms of Kirby and Thinh on them. With q points a direction it is exact to
 * degree 2q - d in d dimensions, where {@link StroudRule} reaches 2q - 1. The first axis runs
 * fastest.
 */
public final class WarpedLegendreRule {
  private final int dimension;
  private final GaussJacobi line;

  public WarpedLegendreRule(int dimension, int pointsPerDirection) {
    this.dimension = dimension;
    line = new GaussJacobi(pointsPerDirection, 0);
  }

  public int size() {
    return stride(dimension);
  }

  /** (9) and (17). */
  public double[] point(int index) {
    double[] point = new double[dimension];
    double remainder = 1;
    for (int axis = dimension - 1; axis >= 0; axis--) {
      double t = line.point(index / stride(axis) % line.size());
      point[axis] = remainder * t;
      remainder *= 1 - t;
    }
    return point;
  }

  /** The weights sum to the unit simplex's measure. */
  public double weight(int index) {
    double weight = 1;
    for (int axis = 0; axis < dimension; axis++) {
      int k = index / stride(axis) % line.size();
      weight *= line.weight(k) * Math.pow(1 - line.point(k), axis);
    }
    return weight;
  }

  /**
   * Algorithm 2, V u: a product of one dimension less for each block, scaled into each layer of
   * points.
   */
  public LinearMap evaluation(int degree) {
    return evaluation(new SimplexBasis(dimension, degree));
  }

  private LinearMap evaluation(SimplexBasis basis) {
    if (basis.dimension() == 0) {
      return LinearMap.of(SparseMatrix.identity(1));
    }
    List<LinearMap> blocks =
        IntStream.rangeClosed(0, basis.degree())
            .mapToObj(last -> evaluation(basis.block(last)))
            .toList();
    LinearMap layers =
        LinearMaps.alongAxis(
            stride(basis.dimension() - 1), LinearMaps.of(table(basis.degree())), 1);
    return LinearMaps.blockDiagonal(blocks).then(layers);
  }

  /**
   * Algorithm 3, VᵀW f. Each layer of points gives its moments of the full degree, and these are
   * lowered step by step for the other blocks. The paper's last lowering has no degree left to act
   * on.
   */
  public LinearMap moments(int degree) {
    return LinearMap.of(SparseMatrix.diagonal(size(), this::weight))
        .then(transposedEvaluation(new SimplexBasis(dimension, degree)));
  }

  private LinearMap transposedEvaluation(SimplexBasis basis) {
    if (basis.dimension() == 0) {
      return LinearMap.of(SparseMatrix.identity(1));
    }
    double[][] table = table(basis.degree());
    LinearMap chain = LinearMaps.alongAxis(1, transposedEvaluation(basis.block(0)), line.size());
    for (int last = 0; last <= basis.degree(); last++) {
      chain = chain.then(LinearMap.of(finishingBlock(basis, last, table)));
    }
    return chain;
  }

  /**
   * Keeps the blocks so far, sums the next from the layers, and lowers the layers' moments by Eᵀ.
   */
  private SparseMatrix finishingBlock(SimplexBasis basis, int last, double[][] table) {
    int done = basis.blockStart(last);
    int size = basis.block(last).size();
    int lowered = last == basis.degree() ? 0 : basis.block(last + 1).size();
    SparseMatrix.Builder matrix =
        SparseMatrix.builder(done + size + line.size() * lowered, done + line.size() * size);
    matrix.add(0, 0, 1, SparseMatrix.identity(done));
    for (int layer = 0; layer < line.size(); layer++) {
      matrix.add(done, done + layer * size, table[layer][last], SparseMatrix.identity(size));
      if (lowered > 0) {
        matrix.add(
            done + size + layer * lowered,
            done + layer * size,
            1,
            basis.block(last + 1).elevation().transposed());
      }
    }
    return matrix.build();
  }

  /**
   * The action of ∫ κ (D1 u)(D2 v) on the unit simplex, as D2ᵀ VᵀW κ V D1: their (33).
   *
   * @param coefficient κ at the points
   */
  public LinearMap action(Operand trial, Operand test, double[] coefficient) {
    return LinearMap.of(trial.matrix())
        .then(evaluation(trial.degreeLeft()))
        .then(LinearMap.of(SparseMatrix.diagonal(size(), point -> coefficient[point])))
        .then(moments(test.degreeLeft()))
        .then(LinearMap.of(test.matrix().transposed()));
  }

  /** A function of a basis, or one of its derivatives, which has the degree {@code degreeLeft}. */
  public record Operand(SparseMatrix matrix, int degreeLeft) {
    public static Operand value(SimplexBasis basis) {
      return new Operand(SparseMatrix.identity(basis.size()), basis.degree());
    }

    /** The derivative along a reference direction. */
    public static Operand derivative(SimplexBasis basis, double... direction) {
      return new Operand(basis.derivative(direction), basis.gradientBasis().degree());
    }
  }

  private double[][] table(int degree) {
    double[][] table = new double[line.size()][];
    Arrays.setAll(table, k -> new SimplexBasis(1, degree).values(new double[] {line.point(k)}));
    return table;
  }

  private int stride(int axis) {
    return (int) Math.pow(line.size(), axis);
  }
}
