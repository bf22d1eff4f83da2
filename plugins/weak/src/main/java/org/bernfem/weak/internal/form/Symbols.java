package org.bernfem.weak.internal.form;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * The symbols in which a form's terms are written. A <em>jet</em> lists each unknown's value and
 * then its gradient; the terms that multiply the test functions are listed in the same way.
 */
public record Symbols(List<String> unknowns, int dimension) {
  /** The parameters that a {@link Moment} gives besides the time. No variable can be named so. */
  public static final Expr STEP = Expr.symbol("(step)");

  public static final Expr SHARE = Expr.symbol("(share)");

  public int width() {
    return unknowns.size();
  }

  /** The entries of one unknown in a jet. */
  public int jetStride() {
    return 1 + dimension;
  }

  public List<String> jet() {
    List<String> names = new ArrayList<>();
    for (String unknown : unknowns) {
      names.add(unknown);
      IntStream.range(0, dimension).forEach(axis -> names.add("(d " + unknown + " " + axis + ")"));
    }
    return names;
  }

  public State state() {
    return new State(Vec.symbolsNamed(unknowns), Place.symbolic(dimension));
  }

  public List<Vec> gradients() {
    Vec jet = Vec.symbolsNamed(jet());
    return IntStream.range(0, width())
        .mapToObj(k -> jet.slice(k * jetStride() + 1, (k + 1) * jetStride()))
        .toList();
  }

  public Vec normal() {
    return Vec.of(dimension, axis -> Expr.symbol("(normal " + axis + ")"));
  }

  /** Whether any of the expressions depends on an unknown. */
  public boolean dependOnState(Vec expressions) {
    return !Collections.disjoint(expressions.symbols(), jet());
  }

  /** The terms that multiply the test functions' values only. */
  public Vec valueTerms(Vec values) {
    return Vec.of(
        width() * jetStride(), k -> k % jetStride() == 0 ? values.get(k / jetStride()) : Expr.ZERO);
  }
}
