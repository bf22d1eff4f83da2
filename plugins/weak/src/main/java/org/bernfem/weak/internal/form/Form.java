package org.bernfem.weak.internal.form;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.weak.internal.pieces.Pieces;

/**
 * What multiplies the jet of the test functions, in the {@link Symbols}.
 *
 * @param onFaces for each boundary condition that has terms; they multiply values only
 */
public record Form(Vec inCells, Map<WeakCondition, Vec> onFaces) {
  /** A form without boundary terms. */
  public static Form of(Vec inCells) {
    return new Form(inCells, Map.of());
  }

  public Form map(UnaryOperator<Vec> change) {
    Map<WeakCondition, Vec> changed = new LinkedHashMap<>();
    onFaces.forEach((condition, terms) -> changed.put(condition, change.apply(terms)));
    return new Form(change.apply(inCells), changed);
  }

  public Form times(Expr factor) {
    return map(terms -> terms.times(factor));
  }

  /** This form with further terms in the cells. */
  public Form plus(Vec terms) {
    return new Form(inCells.plus(terms), onFaces);
  }

  /** The terms of the cells, and of each boundary. */
  public Stream<Vec> parts() {
    return Stream.concat(Stream.of(inCells), onFaces.values().stream());
  }

  Vec on(Pieces pieces) {
    return pieces
        .condition()
        .map(condition -> onFaces.getOrDefault(condition, Vec.zero(inCells.size())))
        .orElse(inCells);
  }
}
