package org.bernfem.elements;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.element.Collocation;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.mesh.Shape;
import org.bernfem.elements.internal.ProductElement;
import org.bernfem.elements.internal.PyramidElement;
import org.bernfem.elements.internal.SimplexElement;
import org.bernfem.toolkit.internal.graph.GraphLaplacian;
import org.bernfem.toolkit.internal.linear.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ElementTest {
  private static final double[] INSIDE = {0.21, 0.17, 0.33};
  private static final double[] FAR_HALF = {0.5, 0.6, 0.2};

  static Stream<Element> elements() {
    Stream<Element> uneven =
        Stream.of(ProductElement.box(List.of(1, 3, 2)), ProductElement.prism(3, 1));
    return Stream.concat(
        uneven,
        IntStream.rangeClosed(0, 4)
            .boxed()
            .flatMap(
                p ->
                    Stream.of(
                        ProductElement.box(List.of(p)),
                        ProductElement.box(List.of(p, p)),
                        ProductElement.box(List.of(p, p, p)),
                        new SimplexElement(2, p),
                        new SimplexElement(3, p),
                        ProductElement.prism(p, p),
                        new PyramidElement(Math.min(p, 3)))));
  }

  @ParameterizedTest
  @MethodSource("elements")
  void functionsAreAPartitionOfUnityThatHoldsTheIdentity(Element element) {
    for (double[] point : samples(element)) {
      double[] values = element.values(point);
      assertThat(Arrays.stream(values).min().orElseThrow()).isNotNegative();
      assertThat(Arrays.stream(values).sum()).isCloseTo(1, within(1e-14));
      double[] image = new double[point.length];
      for (int k = 0; k < values.length; k++) {
        image = Dense.plus(image, values[k], element.node(k));
      }
      assertThat(image)
          .containsExactly(element.degree() == 0 ? element.node(0) : point, within(1e-14));
    }
  }

  @ParameterizedTest
  @MethodSource("elements")
  void derivativesMatchDifferences(Element element) {
    for (double[] point : samples(element)) {
      for (int axis = 0; axis < point.length; axis++) {
        double[] step = new double[point.length];
        step[axis] = 1e-6;
        double[] change =
            Dense.plus(
                element.values(Dense.plus(point, 1, step)),
                -1,
                element.values(Dense.plus(point, -1, step)));
        assertThat(element.derivatives(point)[axis])
            .containsExactly(Dense.scaled(0.5e6, change), within(1e-8));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("elements")
  void aTraceIsTheFacesOwnCoefficients(Element element) {
    for (int face = 0; face < element.shape().faceCount(); face++) {
      for (double[] onFace : samples(element.face(face))) {
        double[] expected = new double[element.size()];
        int[] nodes = element.faceNodes(face);
        for (int k = 0; k < nodes.length; k++) {
          expected[nodes[k]] = element.face(face).values(onFace)[k];
        }
        assertThat(element.values(element.shape().facePoint(face, onFace)))
            .containsExactly(expected, within(1e-14));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("elements")
  void fastOperatorsEqualPlainQuadrature(Element element) {
    Quadrature rule = element.quadrature(element.degree() + 1);
    int dimension = element.shape().dimension();
    double[] coefficients = random(element.size());
    double[] field = random(rule.size() * dimension);
    double[] values = new double[rule.size()];
    double[] moments = new double[element.size()];
    double[] gradientMoments = new double[element.size()];
    for (int q = 0; q < rule.size(); q++) {
      double[] basis = element.values(rule.point(q));
      double[][] derivatives = element.derivatives(rule.point(q));
      values[q] = Dense.dot(basis, coefficients);
      moments = Dense.plus(moments, rule.weight(q) * values[q], basis);
      for (int axis = 0; axis < dimension; axis++) {
        gradientMoments =
            Dense.plus(
                gradientMoments, rule.weight(q) * field[q * dimension + axis], derivatives[axis]);
      }
    }

    assertThat(IntStream.range(0, rule.size()).mapToDouble(rule::weight).sum())
        .isCloseTo(element.shape().measure(), within(1e-14));
    assertThat(rule.evaluation().apply(coefficients)).containsExactly(values, within(1e-14));
    assertThat(rule.moments().apply(values)).containsExactly(moments, within(1e-15));
    assertThat(rule.gradientMoments().apply(field)).containsExactly(gradientMoments, within(1e-14));
    assertThat(element.inverseMass().apply(moments)).containsExactly(coefficients, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void collocationEqualsTheWeakForm(int dimension) {
    Element box = ProductElement.box(Collections.nCopies(dimension, 3));
    Quadrature rule = box.quadrature(4);
    Collocation collocation = rule.collocation().orElseThrow();
    double[] fluxes = random(collocation.negativeDivergence().inputSize());
    int next = rule.size() * dimension;
    double[] moments = rule.gradientMoments().apply(Arrays.copyOf(fluxes, next));
    for (int face = 0; face < 2 * dimension; face++) {
      Quadrature onFace = box.face(face).quadrature(4);
      double[] outflow =
          onFace.moments().apply(Arrays.copyOfRange(fluxes, next, next + onFace.size()));
      next += onFace.size();
      for (int k = 0; k < outflow.length; k++) {
        moments[box.faceNodes(face)[k]] -= outflow[k];
      }
    }

    assertThat(collocation.negativeDivergence().then(collocation.interpolation()).apply(fluxes))
        .containsExactly(box.inverseMass().apply(moments), within(1e-9));
  }

  /** Hajduk's conditions (16): with skew symmetry, they leave one sum for each node. */
  @ParameterizedTest
  @MethodSource("elements")
  void sparseGradientsBalanceTheBoundary(Element element) {
    Shape shape = element.shape();
    double[][] sums = new double[element.size()][shape.dimension()];
    for (SubcellGraph.Link link : element.subcellGraph().links()) {
      double[] gradient = link.gradient().stream().mapToDouble(Double::doubleValue).toArray();
      sums[link.first()] = Dense.plus(sums[link.first()], 1, gradient);
      sums[link.second()] = Dense.plus(sums[link.second()], -1, gradient);
    }
    for (int face = 0; face < shape.faceCount(); face++) {
      double share = shape.faceShape(face).measure() / element.face(face).size();
      for (int node : element.faceNodes(face)) {
        sums[node] = Dense.plus(sums[node], 0.5 * share, shape.faceNormal(face));
      }
    }
    assertThat(Arrays.stream(sums).mapToDouble(Dense::norm).max().orElseThrow()).isLessThan(1e-13);
  }

  @ParameterizedTest
  @MethodSource("elements")
  void thePotentialSolvesTheGraphsLaplaceProblem(Element element) {
    SubcellGraph graph = element.subcellGraph();
    double[][] laplacian = GraphLaplacian.matrix(element.size(), graph.links());
    double[] sources = Dense.apply(laplacian, random(element.size()));

    assertThat(Dense.apply(laplacian, graph.potential().apply(sources)))
        .containsExactly(sources, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4, 10})
  void theIntervalsTraceConstantIsThatOfTheLegendrePolynomials(int p) {
    assertThat(ProductElement.box(List.of(p)).traceConstant())
        .isCloseTo((p + 1) * (p + 2) / 2.0, within(1e-6));
  }

  @Test
  void aPyramidHasThePapersDimensions() {
    assertThat(new PyramidElement(1).size()).isEqualTo(5);
    assertThat(new PyramidElement(2).size()).isEqualTo(19);
  }

  private static List<double[]> samples(Element element) {
    int dimension = element.shape().dimension();
    boolean isSimplex = element.shape().vertexCount() == dimension + 1;
    return isSimplex || element.shape() == Shape.PRISM
        ? List.of(Arrays.copyOf(INSIDE, dimension))
        : List.of(Arrays.copyOf(INSIDE, dimension), Arrays.copyOf(FAR_HALF, dimension));
  }

  private static double[] random(int size) {
    return new Random(size).doubles(size, -1, 1).toArray();
  }
}
