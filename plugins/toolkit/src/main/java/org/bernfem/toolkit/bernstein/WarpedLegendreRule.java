package org.bernfem.toolkit.bernstein;

import static com.google.common.base.Preconditions.checkArgument;

import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * Gauss-Legendre points in every direction of the collapsed simplex, with the Jacobian in the
 * weights, and the algorithms of Kirby and Thinh on them. With q points a direction it is exact to
 * degree 2q - d in d dimensions, where {@link StroudRule} reaches 2q - 1. The first axis runs
 * fastest.
 */
public final class WarpedLegendreRule {
  private final CollapsedGrid grid;

  /**
   * Creates the rule.
   *
   * @throws IllegalArgumentException if the dimension is negative, or there is no point
   */
  public WarpedLegendreRule(int dimension, int pointsPerDirection) {
    grid = CollapsedGrid.of(dimension, pointsPerDirection, axis -> 0);
  }

  /** The number of points. */
  public int size() {
    return grid.size();
  }

  /** A point's Cartesian coordinates: their (9) and (17). */
  public double[] point(int index) {
    return grid.point(index);
  }

  /**
   * A point's weight. The weights are positive, and sum to the unit simplex's measure if the rule
   * is exact for constants.
   */
  public double weight(int index) {
    double weight = 1;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      weight *= grid.weight(index, axis) * Math.pow(1 - grid.coordinate(index, axis), axis);
    }
    return weight;
  }

  /** From coefficients of a degree to values at the points: Algorithm 2, V u. */
  public LinearMap evaluation(int degree) {
    return grid.sweeps(new SimplexBasis(grid.dimension(), degree), /* isWeighted= */ false);
  }

  /**
   * From values at the points to their integrals against the basis of a degree: Algorithm 3, VᵀW f.
   * Each layer of points gives its moments of the full degree, and these are lowered step by step
   * for the other blocks. The paper's last lowering has no degree left to act on.
   */
  public LinearMap moments(int degree) {
    return LinearMap.of(SparseMatrix.diagonal(size(), this::weight))
        .then(transposedEvaluation(new SimplexBasis(grid.dimension(), degree)));
  }

  private LinearMap transposedEvaluation(SimplexBasis basis) {
    if (basis.dimension() == 0) {
      return LinearMap.of(SparseMatrix.identity(1));
    }
    double[][] table = grid.table(basis.dimension() - 1, basis.degree(), /* isWeighted= */ false);
    LinearMap chain =
        LinearMaps.alongAxis(1, transposedEvaluation(basis.block(0)), grid.pointsPerDirection());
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
        SparseMatrix.builder(
            done + size + grid.pointsPerDirection() * lowered,
            done + grid.pointsPerDirection() * size);
    matrix.add(0, 0, 1, SparseMatrix.identity(done));
    for (int layer = 0; layer < grid.pointsPerDirection(); layer++) {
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
   * @param trial D1
   * @param test D2
   * @param coefficient κ at the points
   * @throws IllegalArgumentException if an operand belongs to a simplex of another dimension
   */
  public LinearMap action(Operand trial, Operand test, double[] coefficient) {
    Lengths.require("values of the coefficient", coefficient, size());
    checkArgument(
        trial.image.dimension() == grid.dimension() && test.image.dimension() == grid.dimension(),
        "both operands must have the dimension %s of the rule",
        grid.dimension());
    return LinearMap.of(trial.matrix)
        .then(evaluation(trial.image.degree()))
        .then(LinearMap.of(SparseMatrix.diagonal(size(), point -> coefficient[point])))
        .then(moments(test.image.degree()))
        .then(LinearMap.of(test.matrix.transposed()));
  }

  /** What a form takes of a basis's functions: their values, or a derivative. */
  public static final class Operand {
    private final SparseMatrix matrix;
    private final SimplexBasis image;

    private Operand(SparseMatrix matrix, SimplexBasis image) {
      this.matrix = matrix;
      this.image = image;
    }

    /** The functions themselves. */
    public static Operand value(SimplexBasis basis) {
      return new Operand(SparseMatrix.identity(basis.size()), basis);
    }

    /** The derivative along a reference direction. */
    public static Operand derivative(SimplexBasis basis, double... direction) {
      return new Operand(basis.derivative(direction), basis.gradientBasis());
    }
  }
}
