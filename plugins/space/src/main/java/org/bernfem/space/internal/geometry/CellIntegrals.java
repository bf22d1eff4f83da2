package org.bernfem.space.internal.geometry;

import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/** Integrals of basis functions over one cell, by a given rule, as dense matrices. */
public final class CellIntegrals {
  private final CellMap map;
  private final Quadrature rule;

  public CellIntegrals(CellMap map, Quadrature rule) {
    this.map = map;
    this.rule = rule;
  }

  /**
   * The mass matrix of a cell with these ratios of measures at a rule's points, as a fast product.
   */
  public static LinearMap mass(Quadrature rule, double[] measures) {
    return rule.evaluation()
        .then(LinearMap.of(SparseMatrix.diagonal(measures.length, point -> measures[point])))
        .then(rule.moments());
  }

  /** The products of two elements' functions, by {@code [first][second]}. */
  public double[][] products(Element first, Element second) {
    double[][] products = new double[first.size()][second.size()];
    for (int index = 0; index < rule.size(); index++) {
      double[] point = rule.point(index);
      double weight = rule.weight(index) * Jacobians.measure(map.jacobian(point));
      double[] rows = first.values(point);
      double[] columns = second.values(point);
      for (int row = 0; row < rows.length; row++) {
        Dense.addTo(products[row], weight * rows[row], columns);
      }
    }
    return products;
  }

  /** The products of each function with each one's gradient, by {@code [function][other][axis]}. */
  public double[][][] gradients(Element element) {
    double[][][] products = new double[element.size()][element.size()][element.shape().dimension()];
    for (int index = 0; index < rule.size(); index++) {
      double[] point = rule.point(index);
      double[] values = element.values(point);
      double[][] gradients =
          Dense.transposed(
              Dense.product(Jacobians.normalMap(map.jacobian(point)), element.derivatives(point)));
      for (int function = 0; function < values.length; function++) {
        for (int other = 0; other < values.length; other++) {
          Dense.addTo(
              products[function][other], rule.weight(index) * values[function], gradients[other]);
        }
      }
    }
    return products;
  }
}
