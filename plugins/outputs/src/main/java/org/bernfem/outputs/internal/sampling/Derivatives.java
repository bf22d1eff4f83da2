package org.bernfem.outputs.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.internal.geometry.CellwiseField;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;

/**
 * A field with its first and perhaps second derivatives as further variables, in the same elements.
 *
 * <p>On a straight simplex each is a difference of coefficients, raised back to the degree
 * (Ainsworth, Jiang and Sánchez, Algorithm 3). Elsewhere it is projected cell by cell, which is
 * exact on an affine box or prism.
 */
public final class Derivatives {
  public static final String HELP =
      "1 adds each variable's gradient as the fields u_x, u_y, u_z, and 2 its Hessian too, as u_xx, u_xy and so on.";

  private final Mesh mesh;
  private final int order;
  private final int count;

  /** For an element that is a Bernstein simplex, its derivative along each axis. */
  private final Map<Element, Optional<List<SparseMatrix>>> differences = new HashMap<>();

  private final Map<Quadrature, LinearMap> weightedGradients = new HashMap<>();

  /** For some first rows of a field. */
  public Derivatives(Mesh mesh, int order, int count) {
    this.count = count;
    this.mesh = mesh;
    this.order = order;
  }

  /** The names of the further variables. */
  public List<String> names(List<String> variables) {
    List<String> axes = new Dimension(mesh.dimension()).axes();
    List<String> names = new ArrayList<>();
    for (String variable : order == 0 ? List.<String>of() : variables) {
      for (int axis = 0; axis < axes.size(); axis++) {
        String first = variable + "_" + axes.get(axis);
        names.add(first);
        axes.stream()
            .skip(order == 2 ? axis : axes.size())
            .forEach(second -> names.add(first + second));
      }
    }
    return names;
  }

  public Field of(Field field) {
    if (order == 0) {
      return field;
    }
    return new CellwiseField(
        field::element,
        cell -> extended(field.element(cell), mesh.map(cell), field.coefficients(cell)));
  }

  private double[][] extended(Element element, CellMap map, double[][] variables) {
    List<double[]> rows = new ArrayList<>(List.of(variables));
    for (double[] variable : Arrays.copyOf(variables, count)) {
      double[][] gradient = gradient(element, map, variable);
      for (int axis = 0; axis < gradient.length; axis++) {
        rows.add(gradient[axis]);
        if (order == 2) {
          rows.addAll(
              List.of(gradient(element, map, gradient[axis])).subList(axis, gradient.length));
        }
      }
    }
    return rows.toArray(double[][]::new);
  }

  private double[][] gradient(Element element, CellMap map, double[] coefficients) {
    Optional<List<SparseMatrix>> byAxis =
        differences.computeIfAbsent(element, Derivatives::differencesOf);
    if (map.isAffine() && byAxis.isPresent()) {
      double[][] reference =
          byAxis.get().stream().map(matrix -> matrix.apply(coefficients)).toArray(double[][]::new);
      return Dense.product(toPhysical(map, element.shape().centre()), reference);
    }
    int dimension = mesh.dimension();
    Quadrature rule = element.quadrature(element.degree() + 1);
    double[] weighted =
        weightedGradients
            .computeIfAbsent(rule, absent -> rule.gradientMoments().transposed())
            .apply(coefficients);
    double[][] atPoints = new double[rule.size()][];
    for (int point = 0; point < atPoints.length; point++) {
      double[] reference = Arrays.copyOfRange(weighted, point * dimension, (point + 1) * dimension);
      atPoints[point] =
          Dense.scaled(
              1 / rule.weight(point), Dense.apply(toPhysical(map, rule.point(point)), reference));
    }
    return Dense.rows(
        Dense.transposed(atPoints), rule.moments().then(element.inverseMass())::apply);
  }

  private static double[][] toPhysical(CellMap map, double[] point) {
    return Dense.transposed(DenseFactors.inverse(map.jacobian(point)));
  }

  private static Optional<List<SparseMatrix>> differencesOf(Element element) {
    int dimension = element.shape().dimension();
    SimplexBasis basis = new SimplexBasis(dimension, element.degree());
    double[] anywhere = Arrays.copyOf(new double[] {0.13, 0.29, 0.41}, dimension);
    if (element.degree() == 0 || !Arrays.equals(element.values(anywhere), basis.values(anywhere))) {
      return Optional.empty();
    }
    List<SparseMatrix> byAxis = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      double[] unit = Dense.unit(dimension, axis);
      byAxis.add(basis.gradientBasis().elevation().times(basis.derivative(unit)));
    }
    return Optional.of(byAxis);
  }
}
