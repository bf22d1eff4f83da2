package org.bernfem.weak.internal.pieces;

import java.util.List;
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
    int stride = 1 + position.size();
    return Vec.of(
        jet.size(),
        k -> {
          int axis = k % stride - 1;
          return axis < 0
              ? jet.get(k)
              : Vec.of(position.size(), a -> axisGradients.get(a).get(axis))
                  .dot(jet.slice(k - axis, k - axis + position.size()));
        });
  }

  /** What multiplies a reference jet, from what multiplies a physical one. */
  public Vec pulledBack(Vec terms) {
    int stride = 1 + position.size();
    return Vec.of(
        terms.size(),
        k -> {
          int axis = k % stride - 1;
          return axis < 0
              ? terms.get(k)
              : axisGradients.get(axis).dot(terms.slice(k - axis, k - axis + position.size()));
        });
  }
}
