package org.bernfem.space.internal.projection;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** Tells from a formula where its data may jump or kink. */
final class Branches {
  private Branches() {}

  /**
   * A number that changes where any formula passes from one of its smooth branches to another. Each
   * decision adds a weight of its own; those inside a branch that is not taken add nothing.
   */
  static Expr signature(Vec formulas) {
    Random weights = new Random(0);
    return formulas
        .transform((node, below) -> of(node, below, Expr.of(1 + weights.nextInt(1 << 20))))
        .sum();
  }

  private static Expr of(Expr node, Vec below, Expr weight) {
    List<Expr> operands = node.operands();
    Function<Expr, Expr> firstIf =
        test -> Expr.choose(test, below.get(0).plus(weight), below.get(1));
    return switch (node.operation()) {
      case IF -> Expr.choose(operands.get(0), below.get(1).plus(weight), below.get(2));
      case MIN -> firstIf.apply(operands.get(0).lessThan(operands.get(1)));
      case MAX -> firstIf.apply(operands.get(1).lessThan(operands.get(0)));
      case ABS -> below.sum().plus(operands.get(0).lessThan(Expr.ZERO).times(weight));
      case LESS, LESS_OR_EQUAL, EQUAL, FLOOR -> node.times(weight);
      default -> below.sum();
    };
  }
}
