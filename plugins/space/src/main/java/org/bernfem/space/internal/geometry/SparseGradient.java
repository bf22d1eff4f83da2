package org.bernfem.space.internal.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.linear.Dense;

/** The discrete gradients on the links of an element, from Hajduk's section 3. */
public enum SparseGradient {
  /** Hajduk's own. It allows the longer steps. */
  SKEW_SYMMETRIC,
  /**
   * On a simplex or a prism, the mean of Hajduk's over all orders of the vertices, of which his
   * singles out the first.
   */
  SYMMETRIC,

  /**
   * The older one: the consistent gradient, multiplied by the lumped and the inverse mass matrix.
   */
  PRECONDITIONED,
  /**
   * For linear triangles, (a, b) = (1, 0) in the family of section 3.2.3.1: each reference axis
   * couples only the nodes along it. Limited, it loses an order.
   */
  DECOUPLED,
  /**
   * For linear triangles, (a, b) = (0, 1): each axis couples the nodes across it. Its steps are
   * short.
   */
  CROSSED;

  private static final double ROUND_OFF = 1e-9;

  /** The reference gradient from first to second node, then back, by {@code [way][link][axis]}. */
  double[][][] onLinks(Element element) {
    List<SubcellGraph.Link> links = element.subcellGraph().links();
    double[][][] gradients = new double[2][links.size()][];
    if (this != PRECONDITIONED) {
      Arrays.setAll(gradients[0], k -> skew(element, links.get(k)));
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

  private double[] skew(Element element, SubcellGraph.Link link) {
    double[] own = link.gradient().stream().mapToDouble(Double::doubleValue).toArray();
    if (this == SKEW_SYMMETRIC) {
      return own;
    }
    if (this == SYMMETRIC) {
      return symmetric(element, link, own);
    }
    if (element.shape() != Shape.TRIANGLE || element.degree() != 1) {
      throw new InputException(
          "the gradient '"
              + name().toLowerCase(Locale.ROOT)
              + "' is for triangles of degree 1, not for a "
              + element.shape()
              + " of degree "
              + element.degree()
              + "; take gradient = \"skew-symmetric\"");
    }
    // The family differs from its middle, (1/2, 1/2), by a circulation round the triangle.
    double[] from = Dense.plus(element.node(link.first()), -1, element.shape().centre());
    double[] to = Dense.plus(element.node(link.second()), -1, element.shape().centre());
    double sense = Math.signum(from[0] * to[1] - from[1] * to[0]);
    double a = this == DECOUPLED ? 1 : 0;
    double b = 1 - a;
    return Dense.plus(own, sense / 4, new double[] {a - 0.5, b - 0.5});
  }

  /**
   * A link from vertex a toward vertex b gets a multiple of the gradient of λ_b - λ_a, with the
   * same sums at the nodes.
   */
  private static double[] symmetric(Element element, SubcellGraph.Link link, double[] own) {
    int axes =
        switch (element.shape()) {
          case TRIANGLE, PRISM -> 2;
          case TETRAHEDRON -> 3;
          default -> 0;
        };
    double[] step =
        Arrays.stream(
                Dense.plus(element.node(link.second()), -1, element.node(link.first())), 0, axes)
            .map(length -> Math.abs(length) < ROUND_OFF ? 0 : Math.signum(length))
            .toArray();
    double size = Arrays.stream(own, 0, axes).map(Math::abs).max().orElse(0) * axes / (axes + 1);
    double[] gradient = own.clone();
    for (int axis = 0; axis < axes; axis++) {
      gradient[axis] = size * (step[axis] + Arrays.stream(step).sum());
    }
    return gradient;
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
