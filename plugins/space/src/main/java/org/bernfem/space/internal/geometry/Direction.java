package org.bernfem.space.internal.geometry;

import java.util.Arrays;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.toolkit.internal.linear.Dense;

/** A vector as its unit normal and its length. */
public record Direction(Vec normal, Expr length) {
  /** From a table's numbers: the normal, then the length. */
  public static Direction of(Vec stored) {
    int dimension = stored.size() - 1;
    return new Direction(stored.slice(0, dimension), stored.get(dimension));
  }

  /** The numbers to store for a vector. A zero vector gets the first axis for its normal. */
  public static double[] stored(double[] vector) {
    double length = Dense.norm(vector);
    double[] stored = new double[vector.length + 1];
    Arrays.setAll(
        stored,
        k -> k == vector.length ? length : length > 0 ? vector[k] / length : k == 0 ? 1 : 0);
    return stored;
  }

  public Vec vector() {
    return normal.times(length);
  }

  public Direction reversed() {
    return new Direction(normal.negated(), length);
  }
}
