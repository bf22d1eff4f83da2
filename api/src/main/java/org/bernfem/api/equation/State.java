package org.bernfem.api.equation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  /** The values here of formulas in the given variables and the {@link Place#SYMBOLS}. */
  public Vec evaluate(List<String> variables, Vec formulas) {
    Map<String, Expr> bindings = new HashMap<>(place.bindings());
    for (int k = 0; k < variables.size(); k++) {
      bindings.put(variables.get(k), get(k));
    }
    return formulas.substitute(bindings);
  }

  /** The state at this place that keeps a share of its deviation from another. */
  public State scaledAbout(State centre, Expr share) {
    return with(centre.values().plus(values().minus(centre.values()).times(share)));
  }
}
