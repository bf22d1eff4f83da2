package org.bernfem.api.equation;

import java.util.List;
import java.util.stream.Stream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** The values of an equation's variables at one place. */
public record State(Vec values, Place place) {
  /** A state of symbols: the equation's variables, at {@link Place#symbolic}. */
  public static State symbolic(Equation equation, int dimension) {
    return new State(Vec.symbolsNamed(equation.variables()), Place.symbolic(dimension));
  }

  /** The names of the symbols in a {@link #symbolic} state: the variables, then the place. */
  public static List<String> symbols(Equation equation) {
    return Stream.concat(equation.variables().stream(), Place.SYMBOLS.stream()).toList();
  }

  /** The value of one variable. */
  public Expr get(int variable) {
    return values.get(variable);
  }

  /** Other values at the same place. */
  public State with(Vec otherValues) {
    return new State(otherValues, place);
  }
}
