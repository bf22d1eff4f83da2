package org.bernfem.toolkit.internal.compiler;

import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;

/**
 * Sines and cosines as plain arithmetic, which runs on vectors and gives the twins equal bits. They
 * are good to two units in the last place for arguments up to 1e6. Beyond that, the error is at
 * most that of a change in the argument's last place.
 */
final class Trigonometry {
  /**
   * π/2 in parts whose first two have exact products with small integers (Cody and Waite, 1980).
   */
  private static final List<Double> QUARTER_TURN =
      List.of(0x1.921fb544p0, 0x1.0b4611a6p-34, 0x1.3198a2e037073p-69);

  /** Adding and subtracting this rounds to an integer. */
  private static final double ROUNDER = 0x1.8p52;

  /** The Taylor series' last degree, whose successor is below round-off within π/4. */
  private static final int DEGREE = 17;

  private Trigonometry() {}

  /** The expressions with each sine and cosine replaced. */
  static Vec expanded(Vec expressions) {
    return expressions.transform(
        (node, operands) ->
            node.operation() == Operation.SIN || node.operation() == Operation.COS
                ? of(node.operation(), operands.get(0))
                : node.withOperands(operands));
  }

  private static Expr of(Operation function, Expr angle) {
    Expr quarters = rounded(angle.times(2 / Math.PI));
    Expr rest = angle;
    for (double part : QUARTER_TURN) {
      rest = rest.minus(quarters.times(part));
    }
    // Only an angle too large to have a phase is changed by this.
    rest = rest.min(1).max(-1);
    Expr square = rest.squared();
    Expr sine = rest.plus(rest.times(square).times(series(square, 3)));
    Expr cosine = square.times(series(square, 2)).plus(1);
    Expr quadrant = quarters.minus(rounded(quarters.times(0.25)).times(4));
    Expr isOdd = quadrant.abs().equalTo(Expr.ONE);
    Expr evenSign = Expr.choose(quadrant.equalTo(Expr.ZERO), Expr.ONE, Expr.of(-1));
    return function == Operation.SIN
        ? Expr.choose(isOdd, cosine.times(quadrant), sine.times(evenSign))
        : Expr.choose(isOdd, sine.times(quadrant).negated(), cosine.times(evenSign));
  }

  /** Every other term of the Taylor series from a degree on, over that power of the angle. */
  private static Expr series(Expr square, int degree) {
    double factorial = IntStream.rangeClosed(1, degree).asDoubleStream().reduce(1, (a, b) -> a * b);
    double coefficient = (degree / 2 % 2 == 0 ? 1 : -1) / factorial;
    return degree + 2 > DEGREE
        ? Expr.of(coefficient)
        : square.times(series(square, degree + 2)).plus(coefficient);
  }

  private static Expr rounded(Expr value) {
    return value.plus(ROUNDER).minus(ROUNDER);
  }
}
