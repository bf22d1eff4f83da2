package org.bernfem.api.limiter;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** An interval for each variable. */
public record Bounds(Vec lower, Vec upper) {
  /** The bounds that hold just these values. */
  public static Bounds at(Vec values) {
    return new Bounds(values, values);
  }

  /** The nearest values within these bounds. */
  public Vec clip(Vec values) {
    return Vec.of(values.size(), k -> values.get(k).clip(lower.get(k), upper.get(k)));
  }

  /** These bounds, widened to hold further values. */
  public Bounds including(Vec values) {
    return new Bounds(lower.zip(values, Expr::min), upper.zip(values, Expr::max));
  }
}
