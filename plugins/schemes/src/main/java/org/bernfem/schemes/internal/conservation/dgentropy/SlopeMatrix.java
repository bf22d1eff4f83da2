package org.bernfem.schemes.internal.conservation.dgentropy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** A small positive definite matrix of expressions. */
record SlopeMatrix(List<Vec> rows) {
  Vec times(Vec vector) {
    return Vec.of(rows.size(), row -> rows.get(row).dot(vector));
  }

  /** This matrix times a share, and another times the rest. */
  SlopeMatrix blend(Expr share, SlopeMatrix other) {
    Expr rest = Expr.ONE.minus(share);
    return new SlopeMatrix(
        IntStream.range(0, rows.size())
            .mapToObj(row -> rows.get(row).times(share).plus(other.rows.get(row).times(rest)))
            .toList());
  }

  /** Solves by the elimination of Gauss and Jordan, which needs no pivoting here. */
  Vec solve(Vec rightSide) {
    int size = rows.size();
    Vec[] system = new Vec[size];
    Arrays.setAll(system, row -> rows.get(row).concat(rightSide.slice(row, row + 1)));
    for (int pivot = 0; pivot < size; pivot++) {
      system[pivot] = system[pivot].over(system[pivot].get(pivot));
      for (int row = 0; row < size; row++) {
        if (row != pivot) {
          system[row] = system[row].minus(system[pivot].times(system[row].get(pivot)));
        }
      }
    }
    return Vec.of(size, row -> system[row].get(size));
  }
}
