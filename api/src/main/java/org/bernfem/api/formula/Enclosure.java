package org.bernfem.api.formula;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;

/** Bounds on an expression, while one of its symbols ranges over an interval. */
public record Enclosure(Expr lower, Expr upper) {
  /** Interval arithmetic overestimates by about the width of each piece. */
  private static final int PIECES = 8;

  /**
   * The bounds between two values of a symbol, in any order. They are infinite where a divisor may
   * vanish.
   */
  public static Enclosure of(Expr expression, String symbol, Expr first, Expr second) {
    if (!expression.derivative(symbol).symbols().contains(symbol) && !hasKink(expression, symbol)) {
      return between(
          expression.substitute(Map.of(symbol, first)),
          expression.substitute(Map.of(symbol, second)));
    }
    Enclosure whole = between(first, second);
    Expr step = whole.upper.minus(whole.lower).over(PIECES);
    List<Expr> cuts =
        IntStream.rangeClosed(0, PIECES)
            .mapToObj(k -> k == PIECES ? whole.upper : whole.lower.plus(step.times(k)))
            .toList();
    return IntStream.range(0, PIECES)
        .mapToObj(k -> new Enclosure(cuts.get(k), cuts.get(k + 1)).imageOf(expression, symbol))
        .reduce(Enclosure::joined)
        .orElseThrow();
  }

  /** A derivative does not show a jump or a kink. */
  private static boolean hasKink(Expr expression, String symbol) {
    Set<Operation> kinks =
        EnumSet.of(
            Operation.LESS,
            Operation.LESS_OR_EQUAL,
            Operation.EQUAL,
            Operation.FLOOR,
            Operation.IF);
    return Vec.of(expression).nodes().stream()
        .filter(node -> kinks.contains(node.operation()))
        .map(node -> node.operation() == Operation.IF ? node.operands().get(0) : node)
        .anyMatch(test -> test.symbols().contains(symbol));
  }

  /** The bounds of the product with a number of any sign. */
  public Enclosure times(Expr factor) {
    return between(lower.times(factor), upper.times(factor));
  }

  public Enclosure plus(Enclosure other) {
    return new Enclosure(lower.plus(other.lower), upper.plus(other.upper));
  }

  private static Enclosure between(Expr first, Expr second) {
    return new Enclosure(first.min(second), first.max(second));
  }

  /** The bounds that hold both. */
  public Enclosure joined(Enclosure other) {
    return new Enclosure(lower.min(other.lower), upper.max(other.upper));
  }

  private Enclosure imageOf(Expr expression, String symbol) {
    Map<Expr, Enclosure> varying = new HashMap<>();
    for (Expr node : Vec.of(expression).nodes()) {
      if (node.operation() == Operation.SYMBOL && node.name().equals(symbol)) {
        varying.put(node, this);
      } else if (node.operands().stream().anyMatch(varying::containsKey)) {
        varying.put(
            node,
            rule(
                node,
                node.operands().stream()
                    .map(own -> varying.getOrDefault(own, new Enclosure(own, own)))
                    .toList()));
      }
    }
    return varying.getOrDefault(expression, new Enclosure(expression, expression));
  }

  private static Enclosure rule(Expr node, List<Enclosure> operands) {
    Operation operation = node.operation();
    Enclosure a = operands.get(0);
    Enclosure b = operands.get(operands.size() - 1);
    return switch (operation) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.plus(b.negated());
      case NEGATE -> a.negated();
      case MULTIPLY ->
          node.operands().get(0).equals(node.operands().get(1))
              ? a.magnitude().rising(Expr::squared)
              : a.corners(b, Expr::times);
      case DIVIDE -> a.corners(b, Expr::over).unboundedWhere(b.holdsZero());
      case ABS -> a.magnitude();
      case MIN, MAX ->
          new Enclosure(
              Expr.apply(operation, a.lower, b.lower), Expr.apply(operation, a.upper, b.upper));
      case LESS, LESS_OR_EQUAL ->
          new Enclosure(
              Expr.apply(operation, a.upper, b.lower), Expr.apply(operation, a.lower, b.upper));
      case EQUAL -> new Enclosure(Expr.ZERO, a.plus(b.negated()).holdsZero());
      case IF -> a.choice(operands.get(1), b);
      case POW ->
          a.corners(b, Expr::pow)
              .joined(new Enclosure(a.nearestZero(), a.nearestZero()).corners(b, Expr::pow));
      case SQRT, FLOOR, EXP, LOG, ASIN, ATAN, SINH, TANH ->
          a.rising(value -> Expr.apply(operation, value));
      case ACOS -> a.negated().rising(value -> Expr.apply(operation, value.negated()));
      case COSH -> a.magnitude().rising(value -> Expr.apply(operation, value));
      case SIN, COS -> a.wave(operation);
      case TAN ->
          a.rising(value -> Expr.apply(operation, value))
              .unboundedWhere(a.wave(Operation.COS).holdsZero());
      case ATAN2 -> new Enclosure(Expr.of(-Math.PI), Expr.of(Math.PI));
      case CONSTANT, SYMBOL, CALL ->
          throw new InputException("the Java function '" + node.name() + "' has no known bounds");
    };
  }

  private Enclosure negated() {
    return new Enclosure(upper.negated(), lower.negated());
  }

  private Expr holdsZero() {
    return lower.atMost(Expr.ZERO).and(upper.atLeast(Expr.ZERO));
  }

  private Expr nearestZero() {
    return lower.max(0).min(upper);
  }

  private Enclosure magnitude() {
    return new Enclosure(nearestZero().abs(), upper.max(lower.negated()));
  }

  private Enclosure rising(UnaryOperator<Expr> function) {
    return new Enclosure(function.apply(lower), function.apply(upper));
  }

  /** For a function that is monotone in each operand. */
  private Enclosure corners(Enclosure other, BinaryOperator<Expr> function) {
    return Stream.of(lower, upper)
        .distinct()
        .flatMap(
            own ->
                Stream.of(other.lower, other.upper)
                    .distinct()
                    .map(theirs -> function.apply(own, theirs)))
        .map(value -> new Enclosure(value, value))
        .reduce(Enclosure::joined)
        .orElseThrow();
  }

  private Enclosure unboundedWhere(Expr condition) {
    return new Enclosure(
        Expr.choose(condition, Expr.of(Double.NEGATIVE_INFINITY), lower),
        Expr.choose(condition, Expr.of(Double.POSITIVE_INFINITY), upper));
  }

  private Enclosure choice(Enclosure whereTrue, Enclosure whereFalse) {
    Enclosure either = whereTrue.joined(whereFalse);
    Expr mayHold = magnitude().upper;
    return new Enclosure(
        Expr.choose(
            holdsZero(), Expr.choose(mayHold, either.lower, whereFalse.lower), whereTrue.lower),
        Expr.choose(
            holdsZero(), Expr.choose(mayHold, either.upper, whereFalse.upper), whereTrue.upper));
  }

  /** A sine strays from its chord by at most an eighth of the squared width. */
  private Enclosure wave(Operation operation) {
    Enclosure ends = between(Expr.apply(operation, lower), Expr.apply(operation, upper));
    Expr bulge = upper.minus(lower).squared().over(8);
    return new Enclosure(ends.lower.minus(bulge).max(-1), ends.upper.plus(bulge).min(1));
  }
}
