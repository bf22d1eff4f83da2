package org.bernfem.boundaries.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bernfem.api.equation.GivenFormulas;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;

/**
 * Formulas on a boundary, one for each unknown. They may use the unknowns and the normal nx, ny,
 * nz.
 */
final class FaceFormulas {
  private static final List<String> NORMAL = List.of("nx", "ny", "nz");

  private final List<String> symbols;
  private final Vec graphs;

  /** Takes zero where a formula is absent. */
  FaceFormulas(List<String> unknowns, List<Optional<Formula>> formulas) {
    symbols = Stream.concat(unknowns.stream(), NORMAL.stream()).toList();
    graphs =
        Vec.of(
            formulas.size(),
            k -> formulas.get(k).map(given -> given.expression(symbols)).orElse(Expr.ZERO));
  }

  /** The formulas that are given under each unknown's name. */
  static List<Optional<Formula>> named(WeakForm equation, GivenFormulas given) {
    return equation.unknowns().stream().map(given::formula).toList();
  }

  Vec at(State state, Vec normal) {
    Vec values = state.values().concat(normal).concat(Vec.zero(NORMAL.size() - normal.size()));
    return state.with(values).evaluate(symbols, graphs);
  }
}
