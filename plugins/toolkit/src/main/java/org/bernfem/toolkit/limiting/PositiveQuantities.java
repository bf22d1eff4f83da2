package org.bernfem.toolkit.limiting;

import java.util.List;
import java.util.OptionalInt;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;

/** What an equation needs to stay positive, as functions of its symbolic state. */
public final class PositiveQuantities {
  private PositiveQuantities() {}

  /**
   * The quantities in the equation's order; none, unless it has the ability {@link
   * HasPositiveQuantities}.
   */
  public static List<Quantity> of(Equation equation, int dimension) {
    State state = State.symbolic(equation, dimension);
    return equation
        .ability(HasPositiveQuantities.class)
        .map(has -> has.positiveQuantities(state))
        .orElse(List.of());
  }

  /**
   * The number of the variable that carries the others, as a gas's density does: the first
   * quantity, if it is a variable.
   */
  public static OptionalInt carrier(Equation equation, List<Quantity> quantities) {
    int variable = quantities.isEmpty() ? -1 : variableOf(equation, quantities.get(0));
    return variable < 0 ? OptionalInt.empty() : OptionalInt.of(variable);
  }

  /** The values that functions of the symbolic state take at a state. */
  public static Vec at(Equation equation, List<Quantity> quantities, State state) {
    return state.evaluate(
        equation.variables(), Vec.of(quantities.stream().map(Quantity::value).toList()));
  }

  /** The variable that a quantity is, or -1. */
  static int variableOf(Equation equation, Quantity quantity) {
    boolean isSymbol = quantity.value().operation() == Operation.SYMBOL;
    return isSymbol ? equation.variables().indexOf(quantity.value().name()) : -1;
  }
}
