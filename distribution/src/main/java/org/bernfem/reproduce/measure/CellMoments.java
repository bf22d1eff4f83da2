package org.bernfem.reproduce.measure;

import java.util.Arrays;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/** Plain quadrature over the cells of a scalar field. */
final class CellMoments {
  private final Mesh mesh;
  private final int pointsPerDirection;

  /** A function of a point in a cell. */
  interface Integrand {
    double at(double[] reference, double[] position);
  }

  CellMoments(Mesh mesh, int pointsPerDirection) {
    this.mesh = mesh;
    this.pointsPerDirection = pointsPerDirection;
  }

  double integral(Field field, int cell, Integrand integrand) {
    Quadrature rule = field.element(cell).quadrature(pointsPerDirection);
    CellMap map = mesh.map(cell);
    double sum = 0;
    for (int index = 0; index < rule.size(); index++) {
      double[] point = rule.point(index);
      sum +=
          rule.weight(index)
              * Jacobians.measure(map.jacobian(point))
              * integrand.at(point, map.position(point));
    }
    return sum;
  }

  double[] averages(Field field) {
    double[] totals = new double[mesh.cellCount()];
    double[] measures = new double[mesh.cellCount()];
    for (Node node : Node.allOf(mesh, field)) {
      totals[node.cell()] += node.mass() * node.value(0);
      measures[node.cell()] += node.mass();
    }
    Arrays.setAll(totals, cell -> totals[cell] / measures[cell]);
    return totals;
  }

  double[] gradient(Field field, int cell, double[] reference) {
    double[][] jacobian = mesh.map(cell).jacobian(reference);
    double[] slopes =
        Dense.apply(field.element(cell).derivatives(reference), field.coefficients(cell)[0]);
    return Dense.scaled(
        1 / Jacobians.measure(jacobian), Dense.apply(Jacobians.normalMap(jacobian), slopes));
  }
}
