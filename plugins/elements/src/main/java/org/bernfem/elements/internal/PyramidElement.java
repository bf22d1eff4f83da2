package org.bernfem.elements.internal;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.bernstein.SimplexMass;
import org.bernfem.toolkit.internal.geometry.SplitPyramid;
import org.bernfem.toolkit.internal.graph.GraphLaplacian;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * The split pyramid of {@link PyramidSpace}. Its traces are P_p on the triangles and Q_p on the
 * base, so it may face any cell, or the boundary.
 */
public final class PyramidElement extends CachingElement {
  private final int degree;
  private final SimplexElement half;
  private final SimplexElement triangle;
  private final SparseMatrix embedding;
  private final SparseMatrix restriction;
  private final double[][] nodes;

  public PyramidElement(int degree) {
    this.degree = degree;
    half = new SimplexElement(3, 2 * degree);
    triangle = new SimplexElement(2, degree);
    PyramidSpace space = new PyramidSpace(degree);
    embedding = space.embedding();
    restriction = embedding.transposed();
    nodes = space.nodes();
  }

  @Override
  public Shape shape() {
    return Shape.PYRAMID;
  }

  @Override
  public int degree() {
    return degree;
  }

  @Override
  public int size() {
    return nodes.length;
  }

  @Override
  public double[] node(int function) {
    return nodes[function].clone();
  }

  @Override
  public double[] values(double[] point) {
    boolean isFar = isFar(point);
    return fromHalf(half.values(isFar ? SplitPyramid.mirror(point) : point), isFar);
  }

  @Override
  public double[][] derivatives(double[] point) {
    boolean isFar = isFar(point);
    double[][] onHalf =
        isFar
            ? Dense.product(
                PyramidSpace.mirrorDerivative(), half.derivatives(SplitPyramid.mirror(point)))
            : half.derivatives(point);
    return Dense.rows(onHalf, row -> fromHalf(row, isFar));
  }

  private static boolean isFar(double[] point) {
    return point[0] + point[1] + point[2] > 1;
  }

  private double[] fromHalf(double[] values, boolean isFar) {
    double[] both = new double[2 * values.length];
    System.arraycopy(values, 0, both, isFar ? values.length : 0, values.length);
    return restriction.apply(both);
  }

  /** The halves have twice the degree, so their rules have about twice the points a direction. */
  @Override
  protected Quadrature buildQuadrature(int pointsPerDirection) {
    Quadrature rule = half.quadrature(2 * pointsPerDirection - 1);
    int size = rule.size();
    return new TabulatedRule(
        2 * size,
        k -> k < size ? rule.point(k) : SplitPyramid.mirror(rule.point(k - size)),
        k -> rule.weight(k % size),
        () -> LinearMap.of(embedding).then(onBothHalves(rule.evaluation())),
        () -> onBothHalves(rule.moments()).then(LinearMap.of(restriction)),
        () -> gradientMoments(rule),
        () -> Optional.of(new PyramidMatrices(rule, embedding)),
        Optional.empty());
  }

  private LinearMap gradientMoments(Quadrature rule) {
    LinearMap mirrored = LinearMaps.of(Dense.transposed(PyramidSpace.mirrorDerivative()));
    LinearMap toHalves =
        LinearMaps.blockDiagonal(
            List.of(
                LinearMap.of(SparseMatrix.identity(3 * rule.size())),
                LinearMaps.alongAxis(1, mirrored, rule.size())));
    return toHalves.then(onBothHalves(rule.gradientMoments())).then(LinearMap.of(restriction));
  }

  private static LinearMap onBothHalves(LinearMap map) {
    return LinearMaps.alongAxis(1, map, 2);
  }

  @Override
  protected Element buildFace(int face) {
    return shape().faceShape(face) == Shape.TRIANGLE
        ? triangle
        : ProductElement.box(List.of(degree, degree));
  }

  @Override
  protected LinearMap buildInverseMass() {
    LinearMap halfMass = SimplexMass.product(half.basis(), half.basis());
    LinearMap mass =
        LinearMap.of(embedding).then(onBothHalves(halfMass)).then(LinearMap.of(restriction));
    return LinearMaps.inverseOf(mass.dense());
  }

  /**
   * Each coefficient of a half goes with the node that has most weight in it. Summing the halves'
   * sparse gradients over these clusters gives a first guess, which is then balanced.
   */
  @Override
  protected SubcellGraph buildSubcellGraph() {
    Map<List<Integer>, double[]> guesses = new LinkedHashMap<>();
    for (int side = 0; side < 2; side++) {
      for (SubcellGraph.Link link : half.subcellGraph().links()) {
        int first = dominantNode(side * half.size() + link.first());
        int second = dominantNode(side * half.size() + link.second());
        double[] gradient = Doubles.toArray(link.gradient());
        if (first != second) {
          double[] turned =
              side == 0 ? gradient : Dense.apply(PyramidSpace.mirrorDerivative(), gradient);
          guesses.merge(
              List.of(Math.min(first, second), Math.max(first, second)),
              Dense.scaled(first < second ? 1 : -1, turned),
              (sum, term) -> Dense.plus(sum, 1, term));
        }
      }
    }
    List<List<Integer>> ends = List.copyOf(guesses.keySet());
    double[][] gradients = guesses.values().toArray(double[][]::new);
    SubcellGraph graph = GraphLaplacian.graph(size(), links(ends, gradients));
    GraphLaplacian.balance(graph, gradients, gradientSums());
    return new SubcellGraph(links(ends, gradients), graph.potential());
  }

  private int dominantNode(int coefficient) {
    return IntStream.range(0, embedding.length(coefficient))
        .boxed()
        .max(Comparator.comparingDouble(k -> embedding.value(coefficient, k)))
        .map(k -> embedding.column(coefficient, k))
        .orElseThrow();
  }

  private static List<SubcellGraph.Link> links(List<List<Integer>> ends, double[][] gradients) {
    List<SubcellGraph.Link> links = new ArrayList<>();
    for (List<Integer> pair : ends) {
      List<Double> gradient = List.copyOf(Doubles.asList(gradients[links.size()]));
      links.add(new SubcellGraph.Link(pair.get(0), pair.get(1), gradient, 1));
    }
    return links;
  }

  private double[][] gradientSums() {
    double[][] sums = new double[size()][3];
    for (int face = 0; face < shape().faceCount(); face++) {
      int[] onFace = faceNodes(face);
      double share = shape().faceShape(face).measure() / onFace.length;
      for (int node : onFace) {
        sums[node] = Dense.plus(sums[node], -0.5 * share, shape().faceNormal(face));
      }
    }
    return sums;
  }

  /** No face takes more than half of a wave's flux, so the worst case is some pair of faces. */
  @Override
  protected double findTraceConstant() {
    double worst = 0;
    for (int face = 1; face < shape().faceCount(); face++) {
      for (int other = 0; other < face; other++) {
        worst = Math.max(worst, traceConstantOf(List.of(face, other)));
      }
    }
    return worst;
  }
}
