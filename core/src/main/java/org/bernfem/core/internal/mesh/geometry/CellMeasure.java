package org.bernfem.core.internal.mesh.geometry;

import java.util.HashMap;
import java.util.Map;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Shape;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** Lengths, areas and volumes, by Gauss rules that are exact for the Jacobian determinant. */
public final class CellMeasure {
  private final GaussIntegratorFactory factory = new GaussIntegratorFactory();
  private final Map<Integer, GaussIntegrator> rules = new HashMap<>();

  public double of(Shape shape, CellMap map) {
    if (map.isAffine()) {
      return shape.measure() * density(map, shape.centre());
    }
    int degree = shape == Shape.PYRAMID ? 2 * map.order() : map.order();
    int count = (shape.dimension() * degree + 1) / 2;
    GaussIntegrator rule = rules.computeIfAbsent(count, n -> factory.legendre(n, 0, 1));
    return rule.integrate(u -> rule.integrate(v -> overThirdAxis(shape, map, rule, u, v)));
  }

  /** The integrand on the unit square, onto which simplices are mapped by collapsing. */
  private static double overThirdAxis(
      Shape shape, CellMap map, GaussIntegrator rule, double u, double v) {
    double y = (1 - u) * v;
    double rest = (1 - u) * (1 - v);
    return switch (shape) {
      case POINT, INTERVAL -> density(map, u);
      case QUADRILATERAL -> density(map, u, v);
      case TRIANGLE -> (1 - u) * density(map, u, y);
      case HEXAHEDRON -> rule.integrate(w -> density(map, u, v, w));
      case PRISM -> (1 - u) * rule.integrate(w -> density(map, u, y, w));
      case TETRAHEDRON -> (1 - u) * rest * rule.integrate(w -> density(map, u, y, rest * w));
      case PYRAMID -> (1 - u) * rest * rule.integrate(w -> inBothHalves(map, u, y, rest * w));
    };
  }

  private static double inBothHalves(CellMap map, double x, double y, double z) {
    return density(map, x, y, z) + density(map, 1 - z - y, 1 - z - x, z);
  }

  private static double density(CellMap map, double... point) {
    return Math.abs(Vectors.determinant(map.jacobian(point)));
  }
}
