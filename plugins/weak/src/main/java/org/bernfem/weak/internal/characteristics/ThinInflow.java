package org.bernfem.weak.internal.characteristics;

import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Shape;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * What enters a cell in a layer too thin for any quadrature point to depart from outside. Without
 * it, short steps would see no boundary data, and be as unstable as Galerkin's method without them.
 */
record ThinInflow(ContinuousSpace space, int points) {

  /**
   * The integrals over the layer at a face, of the data less a level's values, against each
   * function.
   *
   * @param duration the time from the level to the arrival
   */
  double[] moments(
      PreviousSolution past,
      PreviousSolution.Level level,
      int cell,
      int face,
      double cellMeasure,
      double duration) {
    Element element = space.layout().element(cell);
    Shape shape = space.mesh().shape(cell);
    CellMap map = space.mesh().map(cell);
    Quadrature rule = element.face(face).quadrature(points);
    double[] moments = new double[element.size()];
    for (int index = 0; index < rule.size(); index++) {
      double[] point = shape.facePoint(face, rule.point(index));
      double[] position = map.position(point);
      double[] normal = Jacobians.faceNormal(map, shape, face, point);
      double[] velocity =
          past.from(CellPoint.inside(cell, point, position)).velocity(position, level.time());
      double volume = -duration * Dense.dot(velocity, normal);
      if (volume > 0) {
        // By the trace inequality, a thicker layer would overshoot the data.
        double most =
            cellMeasure / shape.faceShape(face).measure() / Math.pow(space.degree() + 1, 2);
        double[] basis = element.values(point);
        double missing =
            past.dataAt(cell, face, position, level.time())
                - Dense.dot(basis, level.coefficients()[cell]);
        Dense.addTo(moments, rule.weight(index) * Math.min(volume, most) * missing, basis);
      }
    }
    return moments;
  }
}
