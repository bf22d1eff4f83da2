package org.bernfem.weak.internal.pieces;

import java.util.function.Supplier;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.linear.LinearMap;

/**
 * A basis's sum-factored maps between coefficients and a rule's points.
 *
 * @param weightedGradients gives each point's reference gradient times its weight
 */
public record PointMaps(
    Supplier<LinearMap> values,
    Supplier<LinearMap> weightedGradients,
    Supplier<LinearMap> moments,
    Supplier<LinearMap> gradientMoments) {
  public static PointMaps of(Quadrature rule) {
    return new PointMaps(
        rule::evaluation,
        () -> rule.gradientMoments().transposed(),
        rule::moments,
        rule::gradientMoments);
  }

  /** The maps of another basis, from whose coefficients a map leads to this one's. */
  public PointMaps after(LinearMap change) {
    return new PointMaps(
        () -> change.then(values.get()),
        () -> change.then(weightedGradients.get()),
        () -> moments.get().then(change.transposed()),
        () -> gradientMoments.get().then(change.transposed()));
  }
}
