package org.bernfem.api.formula;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The simplifications that every node gets as it is built. */
final class Folding {
  private static final int LARGEST_EXPANDED_POWER = 16;

  private Folding() {}

  static Optional<Expr> simplified(Operation operation, Expr[] operands) {
    Expr a = operands[0];
    Expr b = operands[Math.min(1, operands.length - 1)];
    Expr c = operands[operands.length - 1];
    if (a.isConstant() && b.isConstant() && c.isConstant()) {
      return Optional.of(Expr.of(operation.apply(a.value(), b.value(), c.value())));
    }
    return Optional.ofNullable(
        switch (operation) {
          case ADD -> a.is(0) ? b : b.is(0) ? a : null;
          case SUBTRACT -> b.is(0) ? a : a.is(0) ? b.negated() : null;
          case MULTIPLY ->
              a.isConstant()
                  ? product(b, a.value())
                  : b.isConstant() ? product(a, b.value()) : null;
          case DIVIDE -> quotient(a, b);
          case NEGATE -> a.operation() == Operation.NEGATE ? a.operands().get(0) : null;
          case IF -> choice(a, b, c);
          case POW -> b.isConstant() ? power(a, b.value()) : null;
          default -> null;
        });
  }

  private static @Nullable Expr product(Expr other, double factor) {
    if (factor == 0) {
      return Expr.ZERO;
    }
    return factor == 1 ? other : factor == -1 ? other.negated() : null;
  }

  private static @Nullable Expr quotient(Expr numerator, Expr denominator) {
    if (numerator.is(0)) {
      return Expr.ZERO;
    }
    if (!denominator.isConstant()) {
      return null;
    }
    double divisor = denominator.value();
    boolean hasExactReciprocal = Math.abs(divisor) == Math.scalb(1.0, Math.getExponent(divisor));
    return hasExactReciprocal && Double.isFinite(divisor) && Double.isFinite(1 / divisor)
        ? numerator.times(1 / divisor)
        : null;
  }

  private static @Nullable Expr choice(Expr condition, Expr whereTrue, Expr whereFalse) {
    if (condition.isConstant()) {
      return condition.is(0) ? whereFalse : whereTrue;
    }
    return whereTrue.isConstant() && whereFalse.is(whereTrue.value()) ? whereTrue : null;
  }

  /** Small whole and half powers become products and roots, which vectorise. */
  private static @Nullable Expr power(Expr base, double exponent) {
    if (2 * exponent != Math.rint(2 * exponent) || Math.abs(exponent) > LARGEST_EXPANDED_POWER) {
      return null;
    }
    if (exponent < 0) {
      return base.pow(-exponent).reciprocal();
    }
    if (exponent < 1) {
      return exponent == 0 ? Expr.ONE : base.sqrt();
    }
    return exponent % 2 == 0
        ? base.pow(exponent / 2).squared()
        : base.times(base.pow(exponent - 1));
  }
}
