package org.bernfem.space.internal.maps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * A constant matrix times expressions. If reversing the rows only permutes the columns, up to their
 * signs, as for any operator on symmetric points, the even and odd parts are multiplied apart,
 * which halves the products (Kopriva, "Implementing spectral methods for partial differential
 * equations").
 */
final class EvenOddProduct {
  /** With fewer rows or columns, the extra sums cost what the products save. */
  private static final int MIN_SIZE = 4;

  private static final double ROUND_OFF = 1e-14;

  private EvenOddProduct() {}

  /** The product, for a matrix given row by row. */
  static Vec of(List<Double> entries, Vec values) {
    int rows = entries.size() / values.size();
    double[][] columns = new double[values.size()][rows];
    for (int k = 0; k < entries.size(); k++) {
      columns[k % columns.length][k / columns.length] = entries.get(k);
    }
    boolean isLarge = rows >= MIN_SIZE && columns.length >= MIN_SIZE;
    return (isLarge ? bySymmetry(columns, rows, values) : Optional.<Vec>empty())
        .orElseGet(
            () ->
                Vec.of(
                    rows,
                    row -> Vec.of(columns.length, k -> Expr.of(columns[k][row])).dot(values)));
  }

  private static Optional<Vec> bySymmetry(double[][] columns, int rows, Vec values) {
    int half = (rows + 1) / 2;
    Vec even = Vec.zero(half);
    Vec odd = Vec.zero(half);
    BitSet done = new BitSet();
    for (int k = 0; k < columns.length; k = done.nextClearBit(k)) {
      double[] column = columns[k];
      int partner = -1;
      int sign = 0;
      for (int other = k;
          other < columns.length && sign == 0;
          other = done.nextClearBit(other + 1)) {
        partner = other;
        sign = mirrorSign(column, columns[other]);
      }
      if (sign == 0) {
        return Optional.empty();
      }
      done.set(k);
      done.set(partner);
      Expr own = values.get(k);
      Expr mirrored = values.get(partner).times(sign);
      if (partner != k || sign > 0) {
        even =
            even.plus(
                Vec.of(half, row -> Expr.of(0.5 * (column[row] + column[rows - 1 - row])))
                    .times(partner == k ? own : own.plus(mirrored)));
      }
      if (partner != k || sign < 0) {
        odd =
            odd.plus(
                Vec.of(half, row -> Expr.of(0.5 * (column[row] - column[rows - 1 - row])))
                    .times(partner == k ? own : own.minus(mirrored)));
      }
    }
    Vec top = even.plus(odd);
    Vec bottom = even.minus(odd);
    return Optional.of(Vec.of(rows, row -> row < half ? top.get(row) : bottom.get(rows - 1 - row)));
  }

  /** The factor, 1 or -1, by which one column is the other reversed; 0 if it is not. */
  private static int mirrorSign(double[] column, double[] other) {
    double[] reversed = new double[other.length];
    Arrays.setAll(reversed, row -> other[other.length - 1 - row]);
    for (int sign : List.of(1, -1)) {
      if (Dense.norm(Dense.plus(column, -sign, reversed)) <= ROUND_OFF * Dense.norm(column)) {
        return sign;
      }
    }
    return 0;
  }
}
