package org.bernfem.elements.internal;

import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.bernfem.toolkit.internal.polynomial.GaussJacobi;
import org.bernfem.toolkit.linear.LinearMaps;

/** The Gauss-Lobatto rule on an interval, with a point for each of an element's functions. */
final class LobattoLine implements Quadrature {
  private final Element element;
  private final double[] points;
  private final double[] weights;

  LobattoLine(Element element) {
    this.element = element;
    points = GaussJacobi.lobattoPoints(element.degree());
    // Each Bernstein polynomial has the same integral.
    weights =
        Dense.apply(
            DenseFactors.inverse(Dense.transposed(values())),
            Dense.vector(size(), k -> 1.0 / size()));
  }

  private double[][] values() {
    return Dense.rows(size(), k -> element.values(point(k)));
  }

  @Override
  public int size() {
    return points.length;
  }

  @Override
  public double[] point(int index) {
    return new double[] {points[index]};
  }

  @Override
  public double weight(int index) {
    return weights[index];
  }

  @Override
  public LinearMap evaluation() {
    return LinearMaps.of(values());
  }

  @Override
  public LinearMap moments() {
    return weighted(values());
  }

  @Override
  public LinearMap gradientMoments() {
    return weighted(Dense.rows(size(), k -> element.derivatives(point(k))[0]));
  }

  private LinearMap weighted(double[][] byPoint) {
    return LinearMaps.of(
        Dense.transposed(Dense.rows(size(), k -> Dense.scaled(weights[k], byPoint[k]))));
  }
}
