package org.bernfem.equations.internal.weak;

import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * An isotropic elastic material, in plane strain on a 2D mesh. Lamé's parameters are formulas of
 * place.
 */
record Hooke(Expr lambda, Expr mu) {
  static Hooke of(Expr youngsModulus, Expr poissonRatio) {
    Expr ratio = checked("poisson_ratio", poissonRatio, -1, 0.5);
    Expr mu =
        checked("youngs_modulus", youngsModulus, 0, Double.POSITIVE_INFINITY)
            .over(ratio.plus(1).times(2));
    return new Hooke(mu.times(ratio).over(Expr.of(0.5).minus(ratio)), mu);
  }

  /** A formula that leaves its range is not finite there, and the scheme names the place. */
  static Expr checked(String key, Expr value, double above, double below) {
    if (value.isConstant() && !(value.value() > above && value.value() < below)) {
      throw new InputException(
          "'%s' must lie between %s and %s, but is %s".formatted(key, above, below, value.value()));
    }
    return Expr.choose(
        value.greaterThan(Expr.of(above)).and(value.lessThan(Expr.of(below))),
        value,
        Expr.of(Double.NaN));
  }

  /** A row of the stress, from the gradient of each component of the displacement. */
  Vec stress(int row, List<Vec> gradients, Place place) {
    int size = gradients.size();
    Expr pressure =
        Vec.of(size, axis -> gradients.get(axis).get(axis)).sum().times(place.evaluate(lambda));
    return Vec.of(size, j -> gradients.get(row).get(j).plus(gradients.get(j).get(row)))
        .times(place.evaluate(mu))
        .plus(Vec.unit(size, row).times(pressure));
  }
}
