package org.bernfem.toolkit.geometry;

import java.util.Arrays;
import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.kernel.LinearMap;
import org.bernfem.toolkit.linear.Dense;

/** The discrete gradients on the links of an element, from Hajduk's section 3. */
public enum SparseGradient {
  /** Hajduk's own. It allows the longer steps. */
  SKEW_SYMMETRIC,
  /**
   * The older one: the consistent gradient, multiplied by the lumped and the inverse mass matrix.
   */
  PRECONDITIONED;

  private static final double ROUND_OFF = 1e-9;

  /** The reference gradient from first to second node, then back, by {@code [way][link][axis]}. */
  double[][][] onLinks(Element element) {
    List<SubcellGraph.Link> links = element.subcellGraph().links();
    double[][][] gradients = new double[2][links.size()][];
    if (this == SKEW_SYMMETRIC) {
      Arrays.setAll(
          gradients[0],
          k -> links.get(k).gradient().stream().mapToDouble(Double::doubleValue).toArray());
      Arrays.setAll(gradients[1], k -> Dense.scaled(-1, gradients[0][k]));
      return gradients;
    }
    double[][][] matrix = preconditioned(element);
    for (int k = 0; k < links.size(); k++) {
      gradients[0][k] = take(matrix, links.get(k).first(), links.get(k).second());
      gradients[1][k] = take(matrix, links.get(k).second(), links.get(k).first());
    }
    for (int row = 0; row < matrix.length; row++) {
      take(matrix, row, row);
      if (Arrays.stream(matrix[row]).anyMatch(rest -> Dense.norm(rest) > ROUND_OFF)) {
        throw new InputException(
            "the preconditioned gradient is not sparse on a "
                + element.shape()
                + "; take gradient = \"skew-symmetric\"");
      }
    }
    return gradients;
  }

  private static double[] take(double[][][] matrix, int row, int column) {
    double[] entry = matrix[row][column];
    matrix[row][column] = new double[entry.length];
    return entry;
  }

  /** Entry (i, j) is coefficient i of function j's gradient, times the integral of function i. */
  private static double[][][] preconditioned(Element element) {
    int dimension = element.shape().dimension();
    Quadrature rule = element.quadrature(element.degree() + 1);
    double[] integrals = ReferenceCell.integrals(element);
    double[][][] derivatives = new double[rule.size()][][];
    Arrays.setAll(derivatives, point -> element.derivatives(rule.point(point)));
    LinearMap projection = rule.moments().then(element.inverseMass());
    double[][][] matrix = new double[element.size()][element.size()][dimension];
    for (int j = 0; j < element.size(); j++) {
      for (int axis = 0; axis < dimension; axis++) {
        double[] values = new double[rule.size()];
        for (int point = 0; point < values.length; point++) {
          values[point] = derivatives[point][axis][j];
        }
        double[] coefficients = projection.apply(values);
        for (int i = 0; i < element.size(); i++) {
          matrix[i][j][axis] = integrals[i] * coefficients[i];
        }
      }
    }
    return matrix;
  }
}
