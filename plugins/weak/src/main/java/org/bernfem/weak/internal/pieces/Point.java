package org.bernfem.weak.internal.pieces;

import java.util.List;
import java.util.function.IntFunction;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * The geometry at a quadrature point.
 *
 * @param normal outward and of length one on a face; zero in a cell
 * @param measure the ratio of the piece's measure to the reference shape's
 * @param axisGradients the gradient of each reference coordinate; zero on a face
 */
public record Point(
    Vec position, Expr material, Vec normal, Expr measure, List<Vec> axisGradients) {
  /** A jet with derivatives along x, y and z, from one with those along the reference axes. */
  public Vec physical(Vec jet) {
    return withGradients(jet, axis -> Vec.of(position.size(), a -> axisGradients.get(a).get(axis)));
  }

  /** What multiplies a reference jet, from what multiplies a physical one. */
  public Vec pulledBack(Vec terms) {
    return withGradients(terms, axisGradients::get);
  }

  /** Keeps a jet's values, and multiplies each gradient by the matrix with these rows. */
  private Vec withGradients(Vec jet, IntFunction<Vec> row) {
    int size = position.size();
    return Vec.of(
        jet.size(),
        k -> {
          int axis = k % (1 + size) - 1;
          return axis < 0 ? jet.get(k) : row.apply(axis).dot(jet.slice(k - axis, k - axis + size));
        });
  }
}
