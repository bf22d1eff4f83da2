package org.bernfem.api.formula;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bernfem.api.Unpromised;

/** Symbols for the derivatives in space of an equation's variables. */
@Unpromised
public final class Gradients {
  private Gradients() {}

  /** A gradient for each variable. No user's name is like theirs. */
  public static List<Vec> symbolic(int variables, int dimension) {
    return IntStream.range(0, variables)
        .mapToObj(k -> Vec.of(dimension, axis -> Expr.symbol("(slope " + k + " " + axis + ")")))
        .toList();
  }

  public static List<Vec> zero(int variables, int dimension) {
    return Collections.nCopies(variables, Vec.zero(dimension));
  }

  /** The names of those symbols, variable by variable. */
  public static List<String> names(int variables, int dimension) {
    return symbolic(variables, dimension).stream()
        .flatMap(own -> own.components().stream())
        .map(Expr::name)
        .toList();
  }

  /** What puts these gradients in the place of the symbols. */
  public static Map<String, Expr> bindings(List<Vec> gradients) {
    int dimension = gradients.get(0).size();
    List<String> names = names(gradients.size(), dimension);
    Map<String, Expr> bindings = new HashMap<>();
    for (int k = 0; k < names.size(); k++) {
      bindings.put(names.get(k), gradients.get(k / dimension).get(k % dimension));
    }
    return bindings;
  }

  /** The gradients of a jump along a direction. */
  public static List<Vec> ofJump(Vec jump, Vec direction) {
    return jump.components().stream().map(direction::times).toList();
  }

  /** The gradients of formulas of the place. */
  public static List<Vec> of(Vec formulas, int dimension) {
    return formulas.components().stream()
        .map(own -> Vec.of(dimension, axis -> along(axis, own, Map.of())))
        .toList();
  }

  /**
   * A formula's derivative along an axis, given the gradients of the symbols that vary in space.
   */
  public static Expr along(int axis, Expr formula, Map<String, Vec> gradients) {
    Expr slope = formula.derivative("xyz".substring(axis, axis + 1));
    for (Map.Entry<String, Vec> symbol : new TreeMap<>(gradients).entrySet()) {
      if (axis >= symbol.getValue().size()) {
        return Expr.ZERO;
      }
      slope = slope.plus(formula.derivative(symbol.getKey()).times(symbol.getValue().get(axis)));
    }
    return slope;
  }
}
