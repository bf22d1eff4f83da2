package org.bernfem.weak.internal.mixed;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.bernstein.PlainMatrices;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The integrals of linear terms over a cell (Kirby, "Low-complexity finite element algorithms for
 * the de Rham complex on simplices", (2.16) to (2.22)). They are those of a scalar element with
 * weights, between two patterns. So a matrix costs O(1) an entry, and a load or a product
 * O(p^(d+1)). It is safe to call from any thread.
 */
public final class CellTerms {
  private static final double[] ZERO = {};

  private final MixedSpace space;
  private final LinearTerms terms;
  private final Optional<Integer> points;
  private final Map<Quadrature, double[][]> masses = new ConcurrentHashMap<>();

  /** Takes the points of the rule in each direction, if they are given. */
  public CellTerms(MixedSpace space, LinearTerms terms, Optional<Integer> points) {
    this.space = space;
    this.terms = terms;
    this.points = points;
  }

  MixedSpace space() {
    return space;
  }

  int points(int cell) {
    return points.orElseGet(
        () -> space.scalar(cell).degree() + (space.mesh().map(cell).order() > 1 ? 3 : 2));
  }

  boolean isSymmetric() {
    return IntStream.range(0, space.mesh().cellCount())
        .allMatch(cell -> coefficients(cell).allMatch(terms::isSymmetric));
  }

  /** The matrix of the terms at each point of a cell's rule, or once if it is the same at all. */
  public Stream<double[][]> coefficients(int cell) {
    Mesh mesh = space.mesh();
    if (terms.isUniform()) {
      return Stream.<double[][]>of(terms.matrix(mesh, cell));
    }
    CellMap map = mesh.map(cell);
    Quadrature rule = rule(cell);
    return IntStream.range(0, rule.size())
        .mapToObj(
            k ->
                terms.matrix(LinearTerms.inputs(map.position(rule.point(k)), mesh.material(cell))));
  }

  private Quadrature rule(int cell) {
    return space.scalar(cell).quadrature(points(cell));
  }

  /**
   * For two entries of the reference jet: no number for zero, one for a constant, or one for each
   * point.
   */
  double[][][] weights(int cell) {
    CellMap map = space.mesh().map(cell);
    Quadrature rule = rule(cell);
    int count = map.isAffine() && terms.isUniform() ? 1 : rule.size();
    int size = space.firstJet(space.count());
    double[][][] weights = new double[size][size][];
    Stream.of(weights).forEach(row -> Arrays.fill(row, ZERO));
    for (int index = 0; index < count; index++) {
      double[] point = rule.point(index);
      double[][] jacobian = map.jacobian(point);
      double[][] toPhysical = space.toPhysical(jacobian);
      double[][] physical =
          terms.matrix(LinearTerms.inputs(map.position(point), space.mesh().material(cell)));
      double[][] reference =
          Dense.product(Dense.transposed(toPhysical), Dense.product(physical, toPhysical));
      double measure = Jacobians.measure(jacobian);
      for (int test = 0; test < size; test++) {
        for (int trial = 0; trial < size; trial++) {
          if (reference[test][trial] != 0) {
            weights[test][trial] =
                weights[test][trial].length == 0 ? new double[count] : weights[test][trial];
            weights[test][trial][index] = measure * reference[test][trial];
          }
        }
      }
    }
    return weights;
  }

  /** Row by row. */
  double[] matrix(int cell) {
    double[][][] weights = weights(cell);
    int[] starts = starts(cell);
    int size = starts[space.count()];
    double[][] rows = new double[size][size];
    for (int entry = 0; entry < weights.length; entry++) {
      double[][] moments = trialMoments(cell, weights[entry], starts);
      int first = starts[space.spaceOfJet(entry)];
      jet(cell, entry)
          .forEach(
              (function, k, scalar) -> Dense.addTo(rows[first + function], scalar, moments[k]));
    }
    return space.shared(cell, space.functions(cell), rows);
  }

  /**
   * One row of the weights times each trial function, against each polynomial, by {@code
   * [polynomial][function]}.
   */
  private double[][] trialMoments(int cell, double[][] weights, int[] starts) {
    int polynomials = space.scalar(cell).size();
    double[][] moments = new double[starts[space.count()]][polynomials];
    for (int entry = 0; entry < weights.length; entry++) {
      double[] weight = weights[entry];
      if (weight.length > 0) {
        double[][] mass =
            weight.length == 1
                ? masses.computeIfAbsent(rule(cell), rule -> mass(cell, 1))
                : mass(cell, weight);
        double factor = weight.length == 1 ? weight[0] : 1;
        int first = starts[space.spaceOfJet(entry)];
        jet(cell, entry)
            .forEach(
                (row, k, scalar) -> Dense.addTo(moments[first + row], factor * scalar, mass[k]));
      }
    }
    return Dense.transposed(moments);
  }

  private double[][] mass(int cell, double... weight) {
    Element scalar = space.scalar(cell);
    Quadrature rule = rule(cell);
    double[] flat =
        rule.matrices()
            .orElseGet(() -> new PlainMatrices(scalar, rule))
            .matrix(new double[][][] {{weight}});
    int size = scalar.size();
    return Dense.rows(size, row -> Arrays.copyOfRange(flat, row * size, (row + 1) * size));
  }

  double[] load(int cell) {
    CellMap map = space.mesh().map(cell);
    Quadrature rule = rule(cell);
    double[][] atPoints = new double[rule.size()][];
    for (int index = 0; index < atPoints.length; index++) {
      double[] point = rule.point(index);
      double[][] jacobian = map.jacobian(point);
      double[] load =
          terms.load(LinearTerms.inputs(map.position(point), space.mesh().material(cell)));
      double[] reference = Dense.apply(Dense.transposed(space.toPhysical(jacobian)), load);
      atPoints[index] = Dense.scaled(Jacobians.measure(jacobian), reference);
    }
    return moments(cell, Dense.transposed(atPoints));
  }

  boolean hasLoad() {
    return terms.hasLoad();
  }

  /** The matrix times the cell's share of a vector, without forming it. */
  double[] product(int cell, double[][][] weights, double[] vector) {
    Quadrature rule = rule(cell);
    double[][] images = new double[weights.length][rule.size()];
    for (int own = 0; own < space.count(); own++) {
      double[] coefficients = space.gathered(vector, own, cell);
      for (int entry = space.firstJet(own); entry < space.firstJet(own + 1); entry++) {
        LocalBasis basis = space.space(own).basis(cell);
        double[] values =
            rule.evaluation().apply(basis.polynomial(entry - space.firstJet(own), coefficients));
        for (int test = 0; test < weights.length; test++) {
          addWeighted(images[test], weights[test][entry], values);
        }
      }
    }
    return moments(cell, images);
  }

  private static void addWeighted(double[] sum, double[] weight, double[] values) {
    if (weight.length == 1) {
      Dense.addTo(sum, weight[0], values);
    } else {
      for (int point = 0; point < weight.length; point++) {
        sum[point] += weight[point] * values[point];
      }
    }
  }

  private double[] moments(int cell, double[][] byEntryAndPoint) {
    int[] starts = starts(cell);
    double[] moments = new double[starts[space.count()]];
    for (int entry = 0; entry < byEntryAndPoint.length; entry++) {
      double[] part = jet(cell, entry).apply(rule(cell).moments().apply(byEntryAndPoint[entry]));
      for (int function = 0; function < part.length; function++) {
        moments[starts[space.spaceOfJet(entry)] + function] += part[function];
      }
    }
    return space.shared(cell, space.functions(cell), moments);
  }

  private SparseMatrix jet(int cell, int entry) {
    int own = space.spaceOfJet(entry);
    return space.space(own).basis(cell).jet(entry - space.firstJet(own));
  }

  /** Where each space starts among the cell's functions. */
  private int[] starts(int cell) {
    int[] starts = new int[space.count() + 1];
    for (int own = 0; own < space.count(); own++) {
      starts[own + 1] = starts[own] + space.space(own).basis(cell).size();
    }
    return starts;
  }
}
