package org.bernfem.equations.internal.formula;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.equations.internal.settings.Axes;
import org.bernfem.equations.internal.settings.Lengths;

/** The variables that a user named, and the meaning of formulas in them. */
final class FormulaVariables {
  private static final List<String> NORMAL = List.of("nx", "ny", "nz");

  /** The other words of formulas, and the keys that stand beside variables in a case file. */
  private static final List<String> RESERVED =
      Stream.of(Place.SYMBOLS, NORMAL, List.of("pi", "and", "or", "not", "type", "projection"))
          .flatMap(List::stream)
          .toList();

  private final List<String> names;
  private final Dimension dimension;

  FormulaVariables(List<String> names, Dimension dimension) {
    this.names = List.copyOf(names);
    this.dimension = dimension;
    if (names.isEmpty()) {
      throw new InputException("'variables' is empty; name at least one, as in [\"u\"]");
    }
    names.forEach(this::checkName);
  }

  static boolean isName(String text) {
    return text.matches("\\p{L}[\\p{L}\\d_]*");
  }

  /** Those in the key 'derived'. */
  static List<String> namesOf(List<Formula> formulas) {
    List<String> given = formulas.stream().map(formula -> formula.text().strip()).toList();
    if (!given.stream().allMatch(FormulaVariables::isName)) {
      throw new InputException(
          "'derived' holds " + given + ", but takes names; put each formula in [define]");
    }
    return given;
  }

  private void checkName(String name) {
    if (!isName(name)) {
      throw new InputException(
          "'variables' holds '%s', but a name starts with a letter and has only letters, digits and _"
              .formatted(name));
    }
    if (RESERVED.contains(name)) {
      throw new InputException(
          "'variables' holds '%s', which is reserved; a name is none of: %s"
              .formatted(name, String.join(", ", RESERVED)));
    }
    if (Collections.frequency(names, name) > 1) {
      throw new InputException("'variables' holds '%s' more than once".formatted(name));
    }
  }

  List<String> names() {
    return names;
  }

  /** Formulas as a function of a state. */
  Function<State, Vec> ofState(List<Formula> formulas) {
    Vec graphs = shareDivisions(Vec.of(formulas.size(), k -> formulas.get(k).expression(names)));
    return state -> graphs.substitute(bindings(state));
  }

  /** The same for a key that takes one formula for each variable. */
  Function<State, Vec> onePerVariable(String key, List<Formula> formulas) {
    Lengths.requireOneEach(key, formulas.size(), "variable", names);
    return ofState(formulas);
  }

  /** Such formulas with derivatives, whose graphs hold the symbols of {@link Gradients}. */
  Vec withDerivatives(String key, List<Formula> formulas) {
    Lengths.requireOneEach(key, formulas.size(), "variable", names);
    List<Vec> symbols = Gradients.symbolic(names.size(), dimension.count());
    Map<String, Vec> gradients = new HashMap<>();
    names.forEach(name -> gradients.put(name, symbols.get(names.indexOf(name))));
    return shareDivisions(
        Vec.of(formulas.size(), k -> formulas.get(k).expression(names, gradients)));
  }

  /** The values of such graphs. */
  Vec at(Vec graphs, State state, List<Vec> gradients) {
    Map<String, Expr> bindings = bindings(state);
    bindings.putAll(Gradients.bindings(gradients));
    return graphs.substitute(bindings);
  }

  /** A formula as a function of a state and a normal, whose components beyond the mesh's are 0. */
  BiFunction<State, Vec, Expr> ofStateAndNormal(Formula formula) {
    Expr graph =
        shareDivisions(
                Vec.of(formula.expression(Stream.concat(names.stream(), NORMAL.stream()).toList())))
            .get(0);
    return (state, normal) -> {
      Map<String, Expr> bindings = bindings(state);
      for (int axis = 0; axis < NORMAL.size(); axis++) {
        bindings.put(NORMAL.get(axis), axis < normal.size() ? normal.get(axis) : Expr.ZERO);
      }
      return graph.substitute(bindings);
    };
  }

  private Map<String, Expr> bindings(State state) {
    Map<String, Expr> bindings = new HashMap<>(state.place().bindings());
    for (int k = 0; k < names.size(); k++) {
      bindings.put(names.get(k), state.get(k));
    }
    return bindings;
  }

  /** The vectors whose components are named NAME_x, NAME_y and so on. */
  List<List<String>> vectorsByName() {
    return names.stream()
        .filter(name -> name.endsWith("_x"))
        .map(name -> dimension.components(name.substring(0, name.lastIndexOf('_'))))
        .filter(names::containsAll)
        .toList();
  }

  /** The indices of the components of some vectors. */
  List<List<Integer>> indices(List<List<String>> vectors) {
    Set<String> seen = new HashSet<>();
    for (List<String> vector : vectors) {
      Axes.requireOneEach("vectors: " + vector, vector.size(), dimension);
      for (String name : vector) {
        if (!names.contains(name)) {
          throw new InputException(
              "'vectors' holds '%s', which is none of the variables: %s"
                  .formatted(name, String.join(", ", names)));
        }
        if (!seen.add(name)) {
          throw new InputException("'vectors' holds '%s' more than once".formatted(name));
        }
      }
    }
    return vectors.stream().map(vector -> vector.stream().map(names::indexOf).toList()).toList();
  }

  /** Divisions are slow, and all those by one variable can share its reciprocal. */
  private Vec shareDivisions(Vec graphs) {
    return graphs.transform(
        (node, operands) ->
            node.operation() == Operation.DIVIDE
                    && operands.get(1).operation() == Operation.SYMBOL
                    && names.contains(operands.get(1).name())
                ? operands.get(0).times(operands.get(1).reciprocal())
                : node.withOperands(operands));
  }
}
