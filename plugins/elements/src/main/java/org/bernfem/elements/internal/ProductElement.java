package org.bernfem.elements.internal;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.bernstein.ProductMatrices;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * Products of simplex elements: boxes and prisms. Functions and quadrature points are numbered with
 * the first factor fastest.
 */
public final class ProductElement extends CachingElement {
  private static final List<Shape> BOXES =
      List.of(Shape.POINT, Shape.INTERVAL, Shape.QUADRILATERAL, Shape.HEXAHEDRON);

  private final Shape shape;
  private final List<SimplexElement> factors;
  private final TensorIndex numbering;
  private final Supplier<Optional<Quadrature>> lobatto = Suppliers.memoize(this::buildLobatto);

  private ProductElement(Shape shape, List<SimplexElement> factors) {
    this.shape = shape;
    this.factors = factors;
    numbering = new TensorIndex(factors.stream().map(Element::size).toList());
  }

  public static Element box(List<Integer> degrees) {
    return degrees.isEmpty()
        ? new SimplexElement(0, 0)
        : new ProductElement(
            BOXES.get(degrees.size()),
            degrees.stream().map(p -> new SimplexElement(1, p)).toList());
  }

  public static Element prism(int baseDegree, int heightDegree) {
    return new ProductElement(
        Shape.PRISM,
        List.of(new SimplexElement(2, baseDegree), new SimplexElement(1, heightDegree)));
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public int degree() {
    return Collections.max(degrees());
  }

  @Override
  public int size() {
    return numbering.size();
  }

  @Override
  public double[] node(int function) {
    return Dense.flat(
        Dense.rows(factors.size(), k -> factors.get(k).node(numbering.along(k, function))));
  }

  @Override
  public double[] values(double[] point) {
    return numbering.outerProduct(factorValues(point));
  }

  @Override
  public double[][] derivatives(double[] point) {
    List<double[]> derivatives = new ArrayList<>();
    for (int k = 0; k < factors.size(); k++) {
      double[][] parts = factorValues(point);
      for (double[] derivative : factors.get(k).derivatives(coordinates(k, point))) {
        parts[k] = derivative;
        derivatives.add(numbering.outerProduct(parts));
      }
    }
    return derivatives.toArray(double[][]::new);
  }

  @Override
  public List<Element> factors() {
    return List.copyOf(factors);
  }

  @Override
  protected Quadrature buildQuadrature(int pointsPerDirection) {
    boolean collocates =
        shape != Shape.PRISM && degrees().stream().allMatch(p -> p + 1 == pointsPerDirection);
    List<SimplexBasis> bases = factors.stream().map(SimplexElement::basis).toList();
    return ProductRule.of(
        factors.stream().map(factor -> factor.quadrature(pointsPerDirection)).toList(),
        () -> Optional.of(new ProductMatrices(bases, pointsPerDirection)),
        collocates
            ? Optional.of(
                new BoxCollocation(
                    shape.dimension(), factors.get(0).quadrature(pointsPerDirection)))
            : Optional.empty());
  }

  @Override
  public Optional<Quadrature> lobattoRule() {
    return lobatto.get();
  }

  private Optional<Quadrature> buildLobatto() {
    if (shape == Shape.PRISM || degrees().stream().anyMatch(p -> p == 0 || p != degree())) {
      return Optional.empty();
    }
    Quadrature line = new LobattoLine(factors.get(0));
    return Optional.of(
        ProductRule.of(
            Collections.nCopies(factors.size(), line),
            Optional::empty,
            Optional.of(new BoxCollocation(shape.dimension(), line))));
  }

  @Override
  protected Element buildFace(int face) {
    if (shape == Shape.PRISM) {
      return shape.faceShape(face) == Shape.TRIANGLE ? factors.get(0) : box(degrees());
    }
    List<Integer> remaining = new ArrayList<>(degrees());
    remaining.remove(face / 2);
    return box(remaining);
  }

  @Override
  protected LinearMap buildInverseMass() {
    return LinearMaps.tensorProduct(factors.stream().map(Element::inverseMass).toList());
  }

  @Override
  protected SubcellGraph buildSubcellGraph() {
    return new ProductGraph(factors, numbering).graph();
  }

  @Override
  protected double findTraceConstant() {
    return factors.stream().mapToDouble(Element::traceConstant).max().orElseThrow();
  }

  private List<Integer> degrees() {
    return factors.stream().map(Element::degree).toList();
  }

  private double[][] factorValues(double[] point) {
    return Dense.rows(factors.size(), k -> factors.get(k).values(coordinates(k, point)));
  }

  private double[] coordinates(int factor, double[] point) {
    int first = 0;
    for (int before = 0; before < factor; before++) {
      first += factors.get(before).shape().dimension();
    }
    return Arrays.copyOfRange(point, first, first + factors.get(factor).shape().dimension());
  }
}
