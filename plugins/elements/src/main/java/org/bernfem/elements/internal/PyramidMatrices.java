package org.bernfem.elements.internal;

import java.util.Arrays;
import org.bernfem.api.element.MatrixRule;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * A pyramid's matrix, AᵀMA, from those of its halves (Ainsworth, Davydov and Schumaker, Algorithms
 * 8.8 and 8.11).
 */
final class PyramidMatrices implements MatrixRule {
  private static final int DERIVATIVES = 4;

  private final MatrixRule halves;
  private final int halfPoints;
  private final SparseMatrix embedding;

  PyramidMatrices(Quadrature halfRule, SparseMatrix embedding) {
    halves = halfRule.matrices().orElseThrow();
    halfPoints = halfRule.size();
    this.embedding = embedding;
  }

  @Override
  public double[] matrix(double[][][] coefficients) {
    int size = embedding.columnCount();
    double[][] rows = new double[size][size];
    for (int side = 0; side < 2; side++) {
      addHalf(side, halves.matrix(onHalf(side, coefficients)), rows);
    }
    return Dense.flat(rows);
  }

  private void addHalf(int side, double[] matrix, double[][] rows) {
    int halfSize = embedding.rowCount() / 2;
    int first = side * halfSize;
    for (int row = 0; row < halfSize; row++) {
      double[] restricted = new double[rows.length];
      for (int column = 0; column < halfSize; column++) {
        for (int k = 0; k < embedding.length(first + column); k++) {
          restricted[embedding.column(first + column, k)] +=
              matrix[row * halfSize + column] * embedding.value(first + column, k);
        }
      }
      for (int k = 0; k < embedding.length(first + row); k++) {
        Dense.addTo(
            rows[embedding.column(first + row, k)], embedding.value(first + row, k), restricted);
      }
    }
  }

  /** The coefficients at a half's points, for derivatives along that half's own axes. */
  private double[][][] onHalf(int side, double[][][] coefficients) {
    double[][][] turned = new double[DERIVATIVES][DERIVATIVES][0];
    for (int test = 0; test < DERIVATIVES; test++) {
      for (int trial = 0; trial < DERIVATIVES; trial++) {
        double[] given = coefficients[test][trial];
        double[] own =
            given.length <= 1
                ? given
                : Arrays.copyOfRange(given, side * halfPoints, (side + 1) * halfPoints);
        for (int a = 0; a < DERIVATIVES; a++) {
          for (int b = 0; b < DERIVATIVES; b++) {
            turned[a][b] = sum(turned[a][b], share(side, test, a) * share(side, trial, b), own);
          }
        }
      }
    }
    return turned;
  }

  /** How much of a half's derivative is in one of the pyramid's. */
  private static double share(int side, int ofPyramid, int ofHalf) {
    if (side == 0 || ofPyramid == 0 || ofHalf == 0) {
      return ofPyramid == ofHalf ? 1 : 0;
    }
    return PyramidSpace.mirrorDerivative()[ofPyramid - 1][ofHalf - 1];
  }

  private static double[] sum(double[] base, double factor, double[] term) {
    if (factor == 0 || term.length == 0) {
      return base;
    }
    return Dense.vector(
        Math.max(base.length, term.length),
        k -> (base.length == 0 ? 0 : base[k % base.length]) + factor * term[k % term.length]);
  }
}
