package org.bernfem.api.formula;

import static org.bernfem.api.formula.Expr.ONE;
import static org.bernfem.api.formula.Expr.ZERO;
import static org.bernfem.api.formula.Expr.choose;

import java.util.HashSet;
import java.util.Set;
import org.bernfem.api.InputException;

/** Forward differentiation of an expression graph. */
final class Derivative {
  private Derivative() {}

  static Expr of(Expr expression, String symbol, boolean takesLimits) {
    Set<Expr> steep = new HashSet<>();
    return Vec.of(expression)
        .transform(
            (node, slopes) -> {
              Expr slope = slope(node, slopes, symbol);
              return takesLimits && !slope.is(0) ? withLimit(node, slopes, slope, steep) : slope;
            })
        .get(0);
  }

  /** Notes the nodes whose slope may be infinite, as that of a root is. */
  private static Expr withLimit(Expr node, Vec slopes, Expr slope, Set<Expr> steep) {
    boolean isRoot = node.operation() == Operation.SQRT || node.operation() == Operation.POW;
    if (!isRoot && node.operands().stream().noneMatch(steep::contains)) {
      return slope;
    }
    steep.add(node);
    Expr a = node.operands().get(0);
    if (isRoot) {
      return choose(a.or(slopes.get(0)), slope, ZERO);
    }
    if (node.operation() != Operation.MULTIPLY) {
      return slope;
    }
    Expr b = node.operands().get(1);
    return choose(b, slopes.get(0).times(b), ZERO).plus(choose(a, a.times(slopes.get(1)), ZERO));
  }

  private static Expr ofCall(Expr node, Vec slopes) {
    if (node.function() instanceof Tabulated table) {
      return Vec.of(slopes.size(), k -> table.partial(node, k)).dot(slopes);
    }
    if (!(node.function() instanceof Differentiable own)) {
      throw new InputException(
          "the Java function '" + node.name() + "' has no derivative; give it by withDerivatives");
    }
    Expr[] arguments = node.operands().toArray(Expr[]::new);
    return Vec.of(
            slopes.size(), k -> Expr.call(node.name() + "'", own.partials().get(k), arguments))
        .dot(slopes);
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
      case CALL -> ofCall(node, slopes);
    };
  }
}
