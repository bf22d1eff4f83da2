package org.bernfem.reproduce.algebra;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.EulerStep;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.space.internal.geometry.ReferenceCell;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/** The matrices of a case's first cell. */
final class ElementMatrices {
  private ElementMatrices() {}

  /**
   * Hajduk's conditions (16). Links are skew by construction, so row and column sums come to one
   * condition, which {@code sum_defect} measures. {@code longest_link} is in steps between nodes.
   */
  static Map<String, Double> ofSparseGradient(Trial trial) {
    Element element;
    try (Run run = trial.simulation().open()) {
      element = run.field().element(0);
    }
    Quadrature rule = element.quadrature(element.degree() + 1);
    int dimension = element.shape().dimension();
    double[][] sums = new double[dimension][element.size()];
    for (int point = 0; point < rule.size(); point++) {
      double[][] derivatives = element.derivatives(rule.point(point));
      double halfWeight = rule.weight(point) / 2;
      Arrays.setAll(sums, axis -> Dense.plus(sums[axis], halfWeight, derivatives[axis]));
    }
    double longest = 0;
    for (SubcellGraph.Link link : element.subcellGraph().links()) {
      for (int axis = 0; axis < dimension; axis++) {
        sums[axis][link.first()] += link.gradient().get(axis);
        sums[axis][link.second()] -= link.gradient().get(axis);
        longest =
            Math.max(
                longest,
                Math.abs(element.node(link.first())[axis] - element.node(link.second())[axis]));
      }
    }
    return Map.of(
        "sum_defect",
        Arrays.stream(sums).mapToDouble(Dense::norm).max().orElseThrow(),
        "longest_link",
        longest * element.degree());
  }

  /**
   * For a single affine cell with no face terms, whose scheme gives the Galerkin rate M⁻¹Cu: the
   * entries {@code plain_I_J} of C, and {@code preconditioned_I_J} of the lumped mass times M⁻¹C.
   */
  static Map<String, Double> ofAdvection(Trial trial) {
    try (Run run = trial.simulation().open()) {
      Element element = run.field().element(0);
      Quadrature rule = element.quadrature(element.degree() + 1);
      double measure = Jacobians.measure(run.mesh().map(0).jacobian(element.shape().centre()));
      double[] integrals = ReferenceCell.integrals(element);
      Map<String, Double> entries = new HashMap<>();
      for (int column = 0; column < element.size(); column++) {
        double[] unit = Dense.unit(element.size(), column);
        double[] stepped =
            EulerStep.take(run, run.operator().restore(cell -> new double[][] {unit}), 1);
        double[] rate = Dense.plus(run.operator().field(stepped).coefficients(0)[0], -1, unit);
        double[] moments = rule.evaluation().then(rule.moments()).apply(rate);
        for (int row = 0; row < element.size(); row++) {
          entries.put("plain_" + row + "_" + column, measure * moments[row]);
          entries.put("preconditioned_" + row + "_" + column, measure * integrals[row] * rate[row]);
        }
      }
      return entries;
    }
  }
}
