package org.bernfem.api.equation;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bernfem.api.Unpromised;
import org.bernfem.api.formula.Expr;

/** An equation whose fluid may leave parts of the mesh. */
@Unpromised
public interface HasDryGround {
  Shoreline shoreline();

  /** The height of the bottom, whether it is level or not. */
  Expr ground(State state);

  /** For the depth or the level, which never fall below it: the value on dry ground. */
  Optional<Expr> onDryGround(String field, State state);

  /** Where a field has no value, so that extremes pass it over. */
  Expr isUndefined(String field, State state);

  /** Where a picture of any reported field, which has this value, shows ground instead. */
  Expr isBlank(String field, Expr value, State state);

  /**
   * A cell's values at some points, by {@code [row][point]}. The polynomials spread a wet node's
   * water over the whole cell, up to its highest ground; here it ends where its level meets that.
   *
   * @param coefficients those of the variables, and any further rows
   * @param atPoints evaluates one row
   */
  double[][] upToShore(double[][] coefficients, UnaryOperator<double[]> atPoints);

  /** The values that outputs show: those {@link #upToShore}, if the equation has dry ground. */
  static double[][] shown(
      Equation equation, double[][] coefficients, UnaryOperator<double[]> atPoints) {
    return equation
        .ability(HasDryGround.class)
        .map(has -> has.upToShore(coefficients, atPoints))
        .orElseGet(() -> Stream.of(coefficients).map(atPoints).toArray(double[][]::new));
  }

  /** A field's value, or NaN where it is undefined. */
  static Expr masked(Equation equation, Quantity field, State state) {
    return equation
        .ability(HasDryGround.class)
        .map(
            has ->
                Expr.choose(
                    has.isUndefined(field.name(), state), Expr.of(Double.NaN), field.value()))
        .orElse(field.value());
  }
}
