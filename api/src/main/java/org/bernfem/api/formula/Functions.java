package org.bernfem.api.formula;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** The functions that a formula may call. */
final class Functions {
  static final int ANY_COUNT = -1;

  /** A function and the number of its arguments. */
  record Definition(int argumentCount, Function<Vec, Expr> body) {}

  /** Stands for dx, dy or dz in a graph, until the names in its argument are known. */
  record Slope(int axis) implements ToDoubleFunction<double[]> {
    /** It is called only on a constant. */
    @Override
    public double applyAsDouble(double[] argument) {
      return 0;
    }
  }

  private static final Map<String, Definition> BY_NAME = definitions();

  private Functions() {}

  static Optional<Definition> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
  }

  static Set<String> names() {
    return BY_NAME.keySet();
  }

  private static Map<String, Definition> definitions() {
    Map<String, Definition> all = new TreeMap<>();
    for (String name :
        "abs sqrt floor exp log sin cos tan asin acos atan sinh cosh tanh".split(" ", -1)) {
      Operation operation = Operation.valueOf(name.toUpperCase(Locale.ROOT));
      all.put(name, unary(a -> Expr.apply(operation, a)));
    }
    for (int axis = 0; axis < 3; axis++) {
      String name = "d" + "xyz".charAt(axis);
      Slope slope = new Slope(axis);
      all.put(name, unary(a -> Expr.call(name, slope, a)));
    }
    all.put("sign", unary(Expr::sign));
    all.put("ceil", unary(a -> floor(a.negated()).negated()));
    all.put("ln", unary(Expr::log));
    all.put("log10", unary(a -> a.log().over(Math.log(10))));
    all.put("pow", binary(Expr::pow));
    all.put("atan2", binary((a, b) -> Expr.apply(Operation.ATAN2, a, b)));
    all.put("mod", binary((a, b) -> a.minus(b.times(floor(a.over(b))))));
    all.put("if", new Definition(3, of -> Expr.choose(of.get(0), of.get(1), of.get(2))));
    all.put("hypot", new Definition(ANY_COUNT, Vec::norm));
    all.put("min", folded(Expr::min));
    all.put("max", folded(Expr::max));
    return Collections.unmodifiableMap(all);
  }

  private static Expr floor(Expr value) {
    return Expr.apply(Operation.FLOOR, value);
  }

  private static Definition unary(UnaryOperator<Expr> body) {
    return new Definition(1, of -> body.apply(of.get(0)));
  }

  private static Definition binary(BinaryOperator<Expr> body) {
    return new Definition(2, of -> body.apply(of.get(0), of.get(1)));
  }

  private static Definition folded(BinaryOperator<Expr> body) {
    return new Definition(ANY_COUNT, of -> of.components().stream().reduce(body).orElseThrow());
  }
}
