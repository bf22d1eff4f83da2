package org.bernfem.api.formula;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.bernfem.api.Unpromised;
import org.jspecify.annotations.Nullable;

/**
 * A number that is not known yet: an immutable node of an expression graph.
 *
 * <p>Code written against this type runs once, at set-up, and the graph it builds is compiled.
 * Equal subexpressions are computed once, so there is no need to cache them. A Java {@code if}
 * decides at set-up; {@link #choose} decides at each point.
 */
public final class Expr {
  public static final Expr ZERO = of(0);
  public static final Expr ONE = of(1);

  private final Operation operation;
  private final List<Expr> operands;
  private final double value;
  private final String name;
  private final @Nullable ToDoubleFunction<double[]> function;

  private Expr(
      Operation operation,
      List<Expr> operands,
      double value,
      String name,
      @Nullable ToDoubleFunction<double[]> function) {
    this.operation = operation;
    this.operands = List.copyOf(operands);
    this.value = value;
    this.name = name;
    this.function = function;
  }

  /** A constant. */
  public static Expr of(double value) {
    return new Expr(Operation.CONSTANT, List.of(), value, "", null);
  }

  /** An unknown. Symbols of the same name are the same unknown. */
  public static Expr symbol(String name) {
    return new Expr(Operation.SYMBOL, List.of(), Double.NaN, name, null);
  }

  /**
   * What a formula cannot say, such as a table or an iteration. The function is called lane by
   * lane, from any thread, also for the branch of a {@link #choose} that is not taken. It must not
   * keep its argument. It has no derivative but that of {@link #withDerivatives}.
   */
  public static Expr call(String name, ToDoubleFunction<double[]> function, Expr... arguments) {
    return new Expr(Operation.CALL, List.of(arguments), Double.NaN, name, function);
  }

  /** This {@link #call} with its partial derivatives: one function for each argument. */
  public Expr withDerivatives(List<ToDoubleFunction<double[]>> partials) {
    if (partials.size() != operands.size()) {
      throw new IllegalArgumentException(
          partials.size() + " derivatives for the " + operands.size() + " arguments of " + this);
    }
    return call(
        name, new Differentiable(function(), List.copyOf(partials)), operands.toArray(Expr[]::new));
  }

  /** This expression, in which a call without derivatives takes difference quotients. */
  @Unpromised
  public Expr withDifferences() {
    return Vec.of(this)
        .transform(
            (node, replaced) ->
                node.function == null
                        || node.function instanceof Differentiable
                        || node.function instanceof Tabulated
                    ? node.withOperands(replaced)
                    : call(
                        node.name,
                        Differentiable.byDifferences(node.function, replaced.size()),
                        replaced.components().toArray(Expr[]::new)))
        .get(0);
  }

  /** The operation applied to as many operands as it takes, with constants folded. */
  public static Expr apply(Operation operation, Expr... operands) {
    if (operands.length != operation.operandCount()) {
      throw new IllegalArgumentException(
          "the operands of %s number %d, not %d"
              .formatted(operation, operation.operandCount(), operands.length));
    }
    return Folding.simplified(operation, operands)
        .orElseGet(() -> new Expr(operation, List.of(operands), Double.NaN, "", null));
  }

  /** One of two values. A NaN in the one that is not chosen does no harm. */
  public static Expr choose(Expr condition, Expr whereTrue, Expr whereFalse) {
    return apply(Operation.IF, condition, whereTrue, whereFalse);
  }

  public Expr plus(Expr other) {
    return apply(Operation.ADD, this, other);
  }

  public Expr plus(double other) {
    return plus(of(other));
  }

  public Expr minus(Expr other) {
    return apply(Operation.SUBTRACT, this, other);
  }

  public Expr minus(double other) {
    return minus(of(other));
  }

  public Expr times(Expr other) {
    return apply(Operation.MULTIPLY, this, other);
  }

  public Expr times(double other) {
    return times(of(other));
  }

  public Expr over(Expr other) {
    return apply(Operation.DIVIDE, this, other);
  }

  public Expr over(double other) {
    return over(of(other));
  }

  public Expr pow(Expr exponent) {
    return apply(Operation.POW, this, exponent);
  }

  public Expr pow(double exponent) {
    return pow(of(exponent));
  }

  public Expr negated() {
    return apply(Operation.NEGATE, this);
  }

  public Expr squared() {
    return times(this);
  }

  public Expr reciprocal() {
    return ONE.over(this);
  }

  public Expr abs() {
    return apply(Operation.ABS, this);
  }

  public Expr sqrt() {
    return apply(Operation.SQRT, this);
  }

  public Expr exp() {
    return apply(Operation.EXP, this);
  }

  public Expr log() {
    return apply(Operation.LOG, this);
  }

  public Expr sin() {
    return apply(Operation.SIN, this);
  }

  public Expr cos() {
    return apply(Operation.COS, this);
  }

  public Expr min(Expr other) {
    return apply(Operation.MIN, this, other);
  }

  public Expr min(double other) {
    return min(of(other));
  }

  public Expr max(Expr other) {
    return apply(Operation.MAX, this, other);
  }

  public Expr max(double other) {
    return max(of(other));
  }

  /** The nearest value in an interval. */
  public Expr clip(Expr lower, Expr upper) {
    return min(upper).max(lower);
  }

  /** -1, 0 or 1; NaN stays NaN. */
  public Expr sign() {
    return choose(greaterThan(ZERO), ONE, choose(lessThan(ZERO), of(-1), this));
  }

  public Expr lessThan(Expr other) {
    return apply(Operation.LESS, this, other);
  }

  public Expr greaterThan(Expr other) {
    return other.lessThan(this);
  }

  public Expr atMost(Expr other) {
    return apply(Operation.LESS_OR_EQUAL, this, other);
  }

  public Expr atLeast(Expr other) {
    return other.atMost(this);
  }

  public Expr equalTo(Expr other) {
    return apply(Operation.EQUAL, this, other);
  }

  public Expr and(Expr other) {
    return choose(this, choose(other, ONE, ZERO), ZERO);
  }

  public Expr or(Expr other) {
    return choose(this, ONE, choose(other, ONE, ZERO));
  }

  public Expr not() {
    return equalTo(ZERO);
  }

  /** The exact partial derivative by a symbol. At a kink it is that of one side. */
  public Expr derivative(String symbol) {
    return Derivative.of(this, symbol, /* takesLimits= */ false);
  }

  /** The same, with zero for the zero times infinity that |v| v gives at v = 0. */
  @Unpromised
  public Expr derivativeWithLimits(String symbol) {
    return Derivative.of(this, symbol, /* takesLimits= */ true);
  }

  /** This expression with symbols replaced by name. */
  public Expr substitute(Map<String, Expr> replacements) {
    return Vec.of(this).substitute(replacements).get(0);
  }

  /** The names of the symbols that this expression depends on. */
  public Set<String> symbols() {
    return Vec.of(this).symbols();
  }

  public Operation operation() {
    return operation;
  }

  public List<Expr> operands() {
    return operands;
  }

  public boolean isConstant() {
    return operation == Operation.CONSTANT;
  }

  /** Whether this is the given constant. */
  public boolean is(double constant) {
    return isConstant() && value == constant;
  }

  /** The number of a constant. Any other node has none yet: ask {@link #isConstant} first. */
  public double value() {
    if (!isConstant()) {
      throw new IllegalStateException(
          "'"
              + this
              + "' has no value at set-up, as it is no constant; decide at each point by Expr.choose");
    }
    return value;
  }

  /** The name of a symbol or a call; empty for any other node. */
  public String name() {
    return name;
  }

  /** The Java function of a call. */
  public ToDoubleFunction<double[]> function() {
    return Objects.requireNonNull(function, "only a call has a function");
  }

  /** This node with other operands, for rewriting a graph. */
  public Expr withOperands(Vec replaced) {
    if (replaced.components().equals(operands)) {
      return this;
    }
    Expr[] others = replaced.components().toArray(Expr[]::new);
    return function == null ? apply(operation, others) : call(name, function, others);
  }

  @Override
  public String toString() {
    return isConstant() ? Double.toString(value) : name.isEmpty() ? operation + "(...)" : name;
  }
}
