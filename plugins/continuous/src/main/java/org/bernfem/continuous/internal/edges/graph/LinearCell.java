package org.bernfem.continuous.internal.edges.graph;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Shape;
import org.bernfem.space.internal.geometry.CellIntegrals;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/** The integrals of the functions of degree one on a cell. */
final class LinearCell {
  private final Element element;
  private final CellMap map;
  private final int points;
  private final double[][] masses;
  private final double[][][] gradients;

  LinearCell(Element element, CellMap map) {
    this.element = element;
    this.map = map;
    int dimension = element.shape().dimension();
    points = map.isAffine() ? 2 : 1 + (dimension * map.order() + 1) / 2;
    CellIntegrals integrals = new CellIntegrals(map, element.quadrature(points));
    masses = integrals.products(element, element);
    gradients = integrals.gradients(element);
  }

  /** A row of the mass matrix, which is not to be changed. */
  double[] masses(int function) {
    return masses[function];
  }

  double lumpedMass(int function) {
    return Arrays.stream(masses[function]).sum();
  }

  /** The skew-symmetric part of ∫ φ_i ∇φ_j. */
  double[] skewGradient(int i, int j) {
    return Dense.scaled(0.5, Dense.plus(gradients[i][j], -1, gradients[j][i]));
  }

  /** The integral over a face of the outward normal times a function of the basis's values. */
  double[] overFace(int face, ToDoubleFunction<double[]> function) {
    Shape shape = element.shape();
    Quadrature rule = element.face(face).quadrature(points);
    double[] integral = new double[shape.dimension()];
    for (int k = 0; k < rule.size(); k++) {
      double[] point = shape.facePoint(face, rule.point(k));
      double[] normal = Jacobians.faceNormal(map, shape, face, point);
      Dense.addTo(integral, rule.weight(k) * function.applyAsDouble(element.values(point)), normal);
    }
    return integral;
  }
}
