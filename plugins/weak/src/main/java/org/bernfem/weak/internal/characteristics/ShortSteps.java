package org.bernfem.weak.internal.characteristics;

import java.util.function.Function;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Shape;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.bernfem.weak.internal.characteristics.PreviousSolution.Level;

/**
 * The integrals of a state at the departure points, for steps so short that a rule over the cell
 * would miss the thin layer which comes from the next one. That makes the method unstable (Morton,
 * Priestley and Süli, 1988). So the cell's own polynomial is integrated beyond its faces, and each
 * inflow layer gets a rule of its own, for what it differs from that.
 */
final class ShortSteps {
  /** Gauss's three points across a layer, and their weights. */
  private static final double[] DEPTHS = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};

  private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

  /** Newton's steps toward a point near a curved cell. */
  private static final int NEWTON_STEPS = 3;

  private final ContinuousSpace space;
  private final Walk walk;
  private final int points;

  ShortSteps(ContinuousSpace space, Walk walk, int points) {
    this.space = space;
    this.walk = walk;
    this.points = points;
  }

  /**
   * The integrals over a cell, against each of its functions.
   *
   * @param departure gives the position from which a trajectory arrives at a point
   */
  double[] moments(
      PreviousSolution past,
      Level level,
      int cell,
      double[] measures,
      double arrivalTime,
      Function<CellPoint, double[]> departure) {
    Element element = space.layout().element(cell);
    CellMap map = space.mesh().map(cell);
    Quadrature rule = element.quadrature(points);
    double[] values = new double[rule.size()];
    for (int point = 0; point < values.length; point++) {
      CellPoint arrival =
          CellPoint.inside(cell, rule.point(point), map.position(rule.point(point)));
      values[point] = measures[point] * extended(level, arrival, map, departure.apply(arrival));
    }
    double[] moments = rule.moments().apply(values);
    Shape shape = element.shape();
    for (int face = 0; face < shape.faceCount(); face++) {
      Quadrature onFace = element.face(face).quadrature(points);
      for (int point = 0; point < onFace.size(); point++) {
        double[] reference = shape.facePoint(face, onFace.point(point));
        CellPoint entry = CellPoint.inside(cell, reference, map.position(reference));
        double[] back = Dense.plus(departure.apply(entry), -1, entry.position());
        double volume =
            onFace.weight(point)
                * Dense.dot(back, Jacobians.faceNormal(map, shape, face, reference));
        for (int k = 0; volume > 0 && k < DEPTHS.length; k++) {
          double[] from = Dense.plus(entry.position(), 1 - DEPTHS[k], back);
          double missing =
              past.value(level, walk.toward(entry, from), Dense.norm(back), arrivalTime)
                  - extended(level, entry, map, from);
          double[] arrival = near(entry, map, Dense.plus(entry.position(), -DEPTHS[k], back));
          Dense.addTo(moments, volume * WEIGHTS[k] * missing, element.values(arrival));
        }
      }
    }
    return moments;
  }

  private double extended(Level level, CellPoint start, CellMap map, double[] position) {
    return Dense.dot(
        space.layout().element(start.cell()).values(near(start, map, position)),
        level.coefficients()[start.cell()]);
  }

  /** The reference coordinates of a position near a point, which may lie outside the cell. */
  private static double[] near(CellPoint start, CellMap map, double[] position) {
    double[][] inverse = DenseFactors.inverse(map.jacobian(start.reference()));
    double[] reference = start.reference();
    for (int step = 0; step < (map.isAffine() ? 1 : NEWTON_STEPS); step++) {
      double[] reached = step == 0 ? start.position() : map.position(reference);
      reference = Dense.plus(reference, 1, Dense.apply(inverse, Dense.plus(position, -1, reached)));
    }
    return reference;
  }
}
