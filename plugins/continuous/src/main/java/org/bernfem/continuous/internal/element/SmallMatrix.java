package org.bernfem.continuous.internal.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** A square matrix of expressions, with a row for each axis. */
public record SmallMatrix(List<Vec> rows) {
  public Vec times(Vec vector) {
    return Vec.of(rows.size(), row -> rows.get(row).dot(vector));
  }

  /** This matrix times a share, and another times the rest. */
  public SmallMatrix blend(Expr share, SmallMatrix other) {
    Expr rest = Expr.ONE.minus(share);
    return of(rows.size(), row -> rows.get(row).times(share).plus(other.rows.get(row).times(rest)));
  }

  public static SmallMatrix of(int size, IntFunction<Vec> row) {
    return new SmallMatrix(IntStream.range(0, size).mapToObj(row).toList());
  }

  public SmallMatrix withColumn(int column, Vec entries) {
    return of(rows.size(), row -> rows.get(row).with(column, entries.get(row)));
  }

  /** By expansion along the last column. */
  public Expr determinant() {
    Expr sum = rows.isEmpty() ? Expr.ONE : Expr.ZERO;
    for (int row = 0; row < rows.size(); row++) {
      List<Vec> minor = new ArrayList<>(rows);
      Expr entry = minor.remove(row).get(rows.size() - 1);
      sum = entry.times(new SmallMatrix(minor).determinant()).minus(sum);
    }
    return sum;
  }

  /**
   * Solves by the elimination of Gauss and Jordan, without pivoting: for a positive definite
   * matrix.
   */
  public Vec solve(Vec rightSide) {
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
