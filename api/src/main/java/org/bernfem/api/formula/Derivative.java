package org.bernfem.api.formula;

import static org.bernfem.api.formula.Expr.ONE;
import static org.bernfem.api.formula.Expr.ZERO;
import static org.bernfem.api.formula.Expr.choose;

import org.bernfem.api.InputException;

/** Forward differentiation of an expression graph. */
final class Derivative {
  private Derivative() {}

  static Expr of(Expr expression, String symbol) {
    return Vec.of(expression).transform((node, slopes) -> slope(node, slopes, symbol)).get(0);
  }

  private static Expr slope(Expr node, Vec slopes, String symbol) {
    if (node.operation() == Operation.SYMBOL) {
      return node.name().equals(symbol) ? ONE : ZERO;
    }
    if (slopes.isZero()) {
      return ZERO;
    }
    int last = slopes.size() - 1;
    Expr a = node.operands().get(0);
    Expr b = node.operands().get(last);
    Expr da = slopes.get(0);
    Expr db = slopes.get(last);
    return switch (node.operation()) {
      case CONSTANT, SYMBOL, LESS, LESS_OR_EQUAL, EQUAL, FLOOR -> ZERO;
      case ADD -> da.plus(db);
      case SUBTRACT -> da.minus(db);
      case MULTIPLY -> da.times(b).plus(a.times(db));
      case DIVIDE -> da.minus(node.times(db)).over(b);
      case NEGATE -> da.negated();
      case ABS -> a.sign().times(da);
      case SQRT -> da.over(node.times(2));
      case MIN -> choose(a.atMost(b), da, db);
      case MAX -> choose(a.atLeast(b), da, db);
      case IF -> choose(a, slopes.get(1), db);
      case POW -> b.times(a.pow(b.minus(1))).times(da).plus(node.times(a.log()).times(db));
      case EXP -> node.times(da);
      case LOG -> da.over(a);
      case SIN -> a.cos().times(da);
      case COS -> a.sin().times(da).negated();
      case TAN -> node.squared().plus(1).times(da);
      case ASIN -> da.over(ONE.minus(a.squared()).sqrt());
      case ACOS -> da.over(ONE.minus(a.squared()).sqrt()).negated();
      case ATAN -> da.over(a.squared().plus(1));
      case ATAN2 -> b.times(da).minus(a.times(db)).over(a.squared().plus(b.squared()));
      case SINH -> Expr.apply(Operation.COSH, a).times(da);
      case COSH -> Expr.apply(Operation.SINH, a).times(da);
      case TANH -> ONE.minus(node.squared()).times(da);
      case CALL ->
          throw new InputException("the Java function '" + node.name() + "' has no derivative");
    };
  }
}
