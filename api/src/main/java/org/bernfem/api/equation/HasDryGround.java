package org.bernfem.api.equation;

import org.bernfem.api.Unpromised;
import org.bernfem.api.formula.Expr;

/** An equation whose fluid may leave parts of the mesh. Each method gives a condition. */
@Unpromised
public interface HasDryGround {
  Expr isDry(State state);

  /** Where a field has no value, so that extremes pass it over. */
  Expr isUndefined(String field, State state);

  /** Where a picture of any reported field, which has this value, shows ground instead. */
  Expr isBlank(String field, Expr value, State state);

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
