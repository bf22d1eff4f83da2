package org.bernfem.elements.internal;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.bernstein.ProductMatrices;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.bernstein.SimplexMass;
import org.bernfem.toolkit.bernstein.StroudRule;
import org.bernfem.toolkit.internal.graph.GraphLaplacian;
import org.bernfem.toolkit.internal.polynomial.Binomials;
import org.bernfem.toolkit.internal.polynomial.MultiIndices;

/** The polynomials of one total degree on a simplex, numbered as {@link SimplexBasis} does. */
public final class SimplexElement extends CachingElement {
  private static final List<Shape> SHAPES =
      List.of(Shape.POINT, Shape.INTERVAL, Shape.TRIANGLE, Shape.TETRAHEDRON);

  private final SimplexBasis basis;
  private final int[][] indices;
  private final Supplier<SparseMatrix> gradient;
  private final Supplier<Element> facet;

  public SimplexElement(int dimension, int degree) {
    basis = new SimplexBasis(dimension, degree);
    indices = basis.indices();
    gradient = Suppliers.memoize(basis::gradient);
    facet = Suppliers.memoize(() -> new SimplexElement(dimension - 1, degree));
  }

  public SimplexBasis basis() {
    return basis;
  }

  @Override
  public Shape shape() {
    return SHAPES.get(basis.dimension());
  }

  @Override
  public int degree() {
    return basis.degree();
  }

  @Override
  public int size() {
    return indices.length;
  }

  @Override
  public double[] node(int function) {
    return basis.domainPoint(indices[function]);
  }

  @Override
  public double[] values(double[] point) {
    return basis.values(point);
  }

  @Override
  public double[][] derivatives(double[] point) {
    int dimension = basis.dimension();
    double[] lower = basis.gradientBasis().values(point);
    double[][] derivatives = new double[dimension][size()];
    gradient
        .get()
        .forEach(
            (row, function, entry) ->
                derivatives[row % dimension][function] += entry * lower[row / dimension]);
    return derivatives;
  }

  @Override
  protected Quadrature buildQuadrature(int pointsPerDirection) {
    StroudRule rule = new StroudRule(basis.dimension(), pointsPerDirection);
    return new TabulatedRule(
        rule.size(),
        rule::point,
        rule::weight,
        () -> rule.evaluation(degree()),
        () -> rule.moments(degree()),
        () -> rule.gradientMoments(degree()),
        () -> Optional.of(new ProductMatrices(List.of(basis), pointsPerDirection)),
        Optional.empty());
  }

  @Override
  protected Element buildFace(int face) {
    return facet.get();
  }

  @Override
  protected LinearMap buildInverseMass() {
    return SimplexMass.inverse(basis);
  }

  /** Each link is an edge of one of the small simplices that point the same way as the cell. */
  @Override
  protected SubcellGraph buildSubcellGraph() {
    List<SubcellGraph.Link> links = new ArrayList<>();
    int[][] corners = degree() == 0 ? new int[0][] : basis.gradientBasis().indices();
    for (int[] corner : corners) {
      for (int to = 1; to <= basis.dimension(); to++) {
        for (int from = 0; from < to; from++) {
          links.add(
              new SubcellGraph.Link(
                  basis.number(MultiIndices.raised(corner, from)),
                  basis.number(MultiIndices.raised(corner, to)),
                  sparseGradient(from, to),
                  subcellsAlong(corner, from, to)));
        }
      }
    }
    return GraphLaplacian.graph(size(), links);
  }

  /** Hajduk's skew-symmetric gradient (21), (22), for a step from one vertex toward a later one. */
  private List<Double> sparseGradient(int from, int to) {
    int dimension = basis.dimension();
    double entry = 0.5 / Binomials.rising(degree(), dimension - 1) / dimension;
    return IntStream.rangeClosed(1, dimension)
        .mapToObj(axis -> to == axis || from == 0 ? entry : from == axis ? -entry : 0.0)
        .toList();
  }

  private int subcellsAlong(int[] corner, int from, int to) {
    return basis.dimension() == 2 && corner[3 - from - to] > 0 ? 2 : 1;
  }

  /** A wave's flux enters through one face and leaves through another, at worst. */
  @Override
  protected double findTraceConstant() {
    return traceConstantOf(List.of(0, 1));
  }
}
