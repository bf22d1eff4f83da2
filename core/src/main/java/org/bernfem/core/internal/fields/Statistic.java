package org.bernfem.core.internal.fields;

import java.util.Locale;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Expr;

/** What is kept of a field's past at each point. */
public record Statistic(Kind kind, Quantity field) {
  /** Its name in lower case is the key, and the prefix of the field. */
  public enum Kind {
    MAX,
    MIN,
    MEAN
  }

  public String name() {
    return kind.name().toLowerCase(Locale.ROOT) + "_" + field.name();
  }

  /** Its value between the nodes, where the present one may lie beyond an extreme's interpolant. */
  Expr including(Expr present) {
    Expr kept = Expr.symbol(name());
    return switch (kind) {
      case MAX -> Expr.choose(present.greaterThan(kept), present, kept);
      case MIN -> Expr.choose(present.lessThan(kept), present, kept);
      case MEAN -> kept;
    };
  }

  /**
   * The statistic after a step. An extreme passes over values that are NaN.
   *
   * @param share the step's part of the whole time that counts
   */
  double after(double kept, double before, double now, double share) {
    return switch (kind) {
      case MAX -> now > kept || Double.isNaN(kept) ? now : kept;
      case MIN -> now < kept || Double.isNaN(kept) ? now : kept;
      case MEAN -> kept + share * ((before + now) / 2 - kept);
    };
  }
}
