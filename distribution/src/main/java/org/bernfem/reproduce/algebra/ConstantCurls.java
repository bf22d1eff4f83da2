package org.bernfem.reproduce.algebra;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bernfem.api.element.FormFamily;
import org.bernfem.api.element.Pattern;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.Run;
import org.bernfem.elements.internal.FormFamilies;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * How well the curls of the lowest hexahedra fit constants on a case's first cell. For {@code
 * nedelec} and {@code enhanced} it gives the {@code _rank} of the curls, and the relative L2 error
 * of the best fit to each axis, as {@code _x}, {@code _y} and {@code _z}.
 */
final class ConstantCurls {
  private static final int POINTS = 10;

  private ConstantCurls() {}

  static Map<String, Double> measure(Trial trial) {
    Map<String, Double> quantities = new HashMap<>();
    try (Run run = trial.simulation().open()) {
      Quadrature rule = run.field().element(0).quadrature(POINTS);
      fit("nedelec", new FormFamilies.FirstKind(), run.mesh().map(0), rule, quantities);
      fit("enhanced", new FormFamilies.Enhanced(), run.mesh().map(0), rule, quantities);
    }
    return quantities;
  }

  private static void fit(
      String name,
      FormFamily family,
      CellMap map,
      Quadrature rule,
      Map<String, Double> quantities) {
    Pattern curls =
        family
            .element(Shape.HEXAHEDRON, 1, 1, IntStream.range(0, 8).boxed().toList())
            .derivatives();
    RealMatrix samples = MatrixUtils.createRealMatrix(3 * rule.size(), curls.rows().size());
    RealMatrix constants = MatrixUtils.createRealMatrix(3 * rule.size(), 3);
    for (int index = 0; index < rule.size(); index++) {
      double[][] jacobian = map.jacobian(rule.point(index));
      double weight = Math.sqrt(rule.weight(index) * Jacobians.measure(jacobian));
      for (int function = 0; function < curls.rows().size(); function++) {
        double[] curl = Dense.apply(jacobian, referenceCurl(curls, function, rule.point(index)));
        for (int axis = 0; axis < 3; axis++) {
          samples.setEntry(
              3 * index + axis, function, weight * curl[axis] / Jacobians.determinant(jacobian));
          constants.setEntry(3 * index + axis, axis, weight);
        }
      }
    }
    SingularValueDecomposition factors = new SingularValueDecomposition(samples);
    quantities.put(name + "_rank", (double) factors.getRank());
    for (int axis = 0; axis < 3; axis++) {
      RealVector target = constants.getColumnVector(axis);
      quantities.put(
          name + "_" + "xyz".charAt(axis),
          samples.operate(factors.getSolver().solve(target)).getDistance(target)
              / target.getNorm());
    }
  }

  private static double[] referenceCurl(Pattern curls, int function, double[] point) {
    int count = curls.degree() + 1;
    SimplexBasis line = new SimplexBasis(1, curls.degree());
    double[] curl = new double[3];
    for (Pattern.Term term : curls.rows().get(function)) {
      double value = term.scalar();
      int rest = term.polynomial();
      for (double coordinate : point) {
        value *= line.values(new double[] {coordinate})[rest % count];
        rest /= count;
      }
      List<Double> wedge = curls.vectors().get(term.vector());
      Dense.addTo(curl, value, new double[] {wedge.get(2), -wedge.get(1), wedge.get(0)});
    }
    return curl;
  }
}
