package org.bernfem.core.internal.setup;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Table;

/** Reads {@code [functionals]}: integrands in the fields, and in derivatives such as u_x. */
public final class Functionals {
  private Functionals() {}

  /** The symbols for each variable's derivative along each axis. No variable can be named so. */
  public static List<String> gradientSymbols(Equation equation, int dimension) {
    return derivativeNames(equation, dimension).stream().map(name -> "(" + name + ")").toList();
  }

  private static List<String> derivativeNames(Equation equation, int dimension) {
    return equation.variables().stream()
        .flatMap(name -> new Dimension(dimension).components(name).stream())
        .toList();
  }

  static List<Quantity> read(
      Table section, Definitions definitions, Equation equation, int dimension) {
    Map<String, Expr> meanings = new LinkedHashMap<>();
    equation
        .fields(State.symbolic(equation, dimension))
        .forEach(field -> meanings.put(field.name(), field.value()));
    List<String> names = derivativeNames(equation, dimension);
    List<String> symbols = gradientSymbols(equation, dimension);
    Map<String, Vec> ofVariables = new HashMap<>();
    for (int k = 0; k < equation.variables().size(); k++) {
      ofVariables.put(
          equation.variables().get(k),
          Vec.symbolsNamed(symbols.subList(k * dimension, (k + 1) * dimension)));
    }
    Map<String, Vec> gradients =
        Maps.transformValues(
            Map.copyOf(meanings),
            field -> Vec.of(dimension, axis -> Gradients.along(axis, field, ofVariables)));
    for (int k = 0; k < names.size(); k++) {
      meanings.putIfAbsent(names.get(k), Expr.symbol(symbols.get(k)));
    }
    // The user's own definition of such a name wins.
    meanings.keySet().removeIf(definitions::has);
    Mistakes mistakes = new Mistakes();
    List<Quantity> functionals = new ArrayList<>();
    section
        .entries()
        .forEach(
            (name, node) ->
                mistakes.check(
                    () ->
                        functionals.add(
                            new Quantity(
                                name,
                                definitions
                                    .formula(node)
                                    .expression(meanings.keySet(), gradients)
                                    .substitute(meanings)))));
    mistakes.throwIfAny();
    return functionals;
  }
}
