package org.bernfem.toolkit.limiting;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;

/** What an equation needs to stay positive, as functions of its symbolic state. */
public final class PositiveQuantities {
  /** A divisor may be kept from zero by a floor, up to this share of its value at 1. */
  private static final double VANISHING = 1e-2;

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
   * The number of the variable that carries the others, as a gas's density does. It is the first
   * quantity, if that is a variable and the flux divides by it, so that where it vanishes the
   * others must too. One of several species carries nothing.
   */
  public static OptionalInt carrier(Equation equation, List<Quantity> quantities, int dimension) {
    int variable = quantities.isEmpty() ? -1 : variableOf(equation, quantities.get(0));
    if (variable < 0) {
      return OptionalInt.empty();
    }
    boolean carries =
        equation.variables().size() == 1
            || equation.ability(HasFreeSurface.class).isPresent()
            || (equation instanceof ConservationLaw law
                && dividesBy(
                    law.flux(
                        State.symbolic(law, dimension),
                        Vec.of(dimension, axis -> Expr.symbol("normal " + axis))),
                    law.variables().get(variable)));
    return carries ? OptionalInt.of(variable) : OptionalInt.empty();
  }

  /** Whether some divisor depends on this variable alone, and all but vanishes with it. */
  static boolean dividesBy(Vec expressions, String variable) {
    return expressions.nodes().stream()
        .flatMap(node -> divisor(node).stream())
        .filter(divisor -> divisor.symbols().equals(Set.of(variable)))
        .anyMatch(divisor -> size(divisor, variable, 0) <= VANISHING * size(divisor, variable, 1));
  }

  private static Optional<Expr> divisor(Expr node) {
    List<Expr> operands = node.operands();
    return switch (node.operation()) {
      case DIVIDE -> Optional.of(operands.get(1));
      case POW ->
          Optional.of(operands.get(0))
              .filter(base -> operands.get(1).isConstant() && operands.get(1).value() < 0);
      default -> Optional.empty();
    };
  }

  private static double size(Expr function, String variable, double argument) {
    return Math.abs(new Evaluator(List.of(variable), Vec.of(function)).at(argument)[0]);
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
